using MathNet.Numerics.LinearAlgebra;
using XtRem.Core;
using static System.FormattableString;

namespace XtRem.Evidence;

/// <summary>
/// How many studies it takes to estimate γ and δ in the example's <c>linked-tail</c>. Expectations are sums over every
/// possible count, so nothing is simulated.
/// </summary>
internal static class LinkedTailSize
{
    private const int Total = 500, Gamma = 5, Delta = 6;

    // So many studies would see the single nodes of a coarse grid of effects. Twice this gives the same figures.
    private const double Grid = 0.125;

    // The central differences are over this share of each value.
    private const double Step = 1e-3;

    // The non-centrality at which a χ² test with 2 degrees of freedom, at 5%, has a power of 80%.
    private const double NonCentrality = 9.635;

    // The weights stand for this many studies, so that the fit's tolerance is far under the gain that is measured.
    private const double Studies = 1e6;

    private static readonly TailRegion Region = new(0.09);

    private static readonly (double Weight, double Gamma, double Delta)[] Designs =
        [(0.15, 0.25, 0.5), (0.15, 0.5, 1), (0.15, 0.5, -1), (0.4, 0.5, 1), (0.4, 0.5, -1)];

    private static readonly Study[] Outcomes =
        [.. Enumerable.Range(0, Total + 1).Select(events => new Study("", events, Total))];

    public static IEnumerable<Table> Measure(Func<int, int> _) =>
    [
        new(
            "linked-tail",
            ["π", "γ", "δ", "studies to detect the link", "to estimate γ", "to estimate δ"],
            [.. Designs.Select(design => Row(design.Weight, design.Gamma, design.Delta))]),
    ];

    private static string[] Row(double weight, double gamma, double delta)
    {
        var model = OwnModels.LinkedTail(Region, Grid);
        var likelihood = model.Likelihood(Outcomes);
        double[] truth = [-3.3, 0.6, weight, 0.2, 0.05, gamma, delta];
        double[] Logs(int index, double factor) => [.. likelihood.StudyLogLikelihoods(
            model.At(truth.Select((value, i) => i == index ? value * factor : value)))];

        // The scores are in the logs of the parameters, so the variances are relative ones.
        var logs = Logs(0, 1);
        var scores = Matrix<double>.Build.DenseOfColumns(truth.Select((_, index) =>
            Logs(index, 1 + Step).Zip(Logs(index, 1 - Step), (above, below) => (above - below) / (2 * Step))));
        var chances = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(logs, Math.Exp));
        var variances = (scores.Transpose() * chances * scores).Inverse().Diagonal();

        // A standard error of half the value is a relative variance of a quarter.
        double[] needed = [NonCentrality / (2 * Divergence(logs)), 4 * variances[Gamma], 4 * variances[Delta]];
        return [Invariant($"{weight}"), Invariant($"{gamma}"), Invariant($"{delta}"), .. needed.Select(Rounded)];
    }

    /// <summary>The Kullback–Leibler divergence of one study from the nearest <c>xt-glmm</c>.</summary>
    private static double Divergence(double[] logs)
    {
        var weights = Array.ConvertAll(logs, log => Studies * Math.Exp(log));
        var nearest = (FitOutcome.Fitted)Likelihood.XtGlmm(Outcomes, Region).Weighted(weights).Fit();
        return logs.Sum(log => log * Math.Exp(log)) - (nearest.LogLikelihood / Studies);
    }

    /// <summary>Two significant digits.</summary>
    private static string Rounded(double count)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(count)) - 1);
        return Invariant($"{Math.Round(count / unit) * unit:N0}");
    }
}
