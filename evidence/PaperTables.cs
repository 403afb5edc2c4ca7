namespace XtRem.Evidence;

/// <summary>The paper's two simulation tables beside ours.</summary>
internal static class PaperTables
{
    // Bias, RMSE, AIC and log-likelihood of rem and then xt-rem in S1, S2, S3 and Sad, as Dedeić and others print them.
    private static readonly double[][] Published =
    [
        [0.0041, 0.0060, 58.91, -27.45], [0.0010, 0.0033, 36.48, -14.24],
        [0.0108, 0.0130, 75.74, -35.87], [0.0013, 0.0035, 26.67, -9.34],
        [0.0245, 0.0267, 89.09, -42.55], [0.0024, 0.0043, 12.82, -2.41],
        [0.0065, 0.0106, 58.66, -27.33], [-0.0202, 0.0208, -32.62, 20.31],
    ];

    public static IEnumerable<Table> Measure(Func<int, int> runs)
    {
        var results = Simulation.Of(Scenario.Named.Take(4)).WithModels(Model.Rem, Model.XtRem).WithIntervals().WithRuns(runs(20_000)).Run().Results;
        yield return new(
            "paper",
            ["scenario", "model", "bias: paper", "ours", "RMSE: paper", "ours", "AIC: paper", "ours", "ln L: paper", "ours"],
            results.Zip(Published, (result, paper) => new[] { result.Bias!, result.Rmse!, result.Aic!, result.LogLikelihood! }
                .SelectMany((ours, i) => Pair(paper[i], ours, result.Runs, i < 2 ? "F4" : "F2"))
                .Prepend($"`{result.Model.Name()}`").Prepend(result.Scenario.Name)));
    }

    /// <summary>The paper's figure gets the Monte Carlo error that its 500 runs imply.</summary>
    private static string[] Pair(double paper, MonteCarloValue ours, int runs, string format) =>
        [$"{paper.ToString(format, null)} ± {(ours.Error * Math.Sqrt(runs / 500.0))?.ToString(format, null)}", ours.Value.ToString(format, null)];
}
