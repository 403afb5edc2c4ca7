using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>How often each model's intervals hold the true slope of a meta-regression.</summary>
internal static class SlopeCoverage
{
    // Logits for each standard deviation of the covariate: as much as τ, so that it explains half of the variance.
    private const double Slope = 0.4;

    // Far enough out that the slope seldom carries a bulk study past it.
    private const double Threshold = 0.15;

    private static readonly Target Target = Target.Coefficient("x");

    private static readonly (string Name, int Studies, double TailWeight)[] Designs =
        [("10 studies", 10, 0), ("30 studies", 30, 0), ("30, with a tail", 30, 0.15)];

    private static readonly (Model Model, Method Method, int Runs)[] Rows =
    [
        (Model.Rem, Method.Wald, 1000),
        (Model.Rem, Method.Profile, 1000),
        (Model.Rem, Method.Bootstrap(99), 400),
        (Model.XtRem, Method.Profile, 1000),
        (Model.XtRem, Method.Bootstrap(99), 400),
        (Model.Glmm, Method.Profile, 1000),
        (Model.Glmm, Method.Bootstrap(39), 200),
        (Model.Glmm, Method.Posterior(1000), 200),
        (Model.XtGlmm, Method.Profile, 200),
        (Model.XtGlmm, Method.Posterior(1000), 200),
        (Model.XtFree, Method.Posterior(1000), 200),
    ];

    public static IEnumerable<Table> Measure(Func<int, int> runs) =>
    [
        new("slope", ["model", "method", .. Designs.Select(design => design.Name)], [.. Rows.Select(row => (string[])
        [
            $"`{row.Model.Name()}`",
            $"`{row.Method}`",
            .. Designs.Select(design => Cell(row.Model, row.Method, design.Studies, design.TailWeight, runs(row.Runs))),
        ])]),
    ];

    /// <summary>The coverage with its error, and the median width. A run with no interval counts as a miss.</summary>
    private static string Cell(Model model, Method method, int count, double tailWeight, int runs)
    {
        var intervals = Work.Start(null, null, default).Map(runs, run =>
        {
            var settings = new AnalysisSettings
            {
                Models = [model],
                Intervals = [method],
                Threshold = XtRem.Threshold.Fixed(Threshold),
                Covariates = [Covariate.Of("x")],
                Seed = RandomStream.Derive(-1, run),
            };
            var (fit, _) = PointFit.OfChosen(ChosenModels.Of(model, settings), Draw(count, tailWeight, run), settings);
            return fit is null || fit.Objection(Target, method.Kind) is not null
                ? null
                : fit.Interval(Target, method, 0.95, new(1, default), fit.Draws).On(TargetScale.Plain);
        });
        var covered = intervals.Count(interval => interval?.Contains(Slope) == true);
        var widths = intervals.Select(interval => interval?.Upper.Value - interval?.Lower.Value ?? double.PositiveInfinity);
        return $"{CoverageTables.WithError(Coverage.Share(covered, runs))} ({widths.Order().ElementAt(runs / 2):F2})";
    }

    /// <summary>Studies of scenario S2, each with a standard normal covariate that moves its bulk.</summary>
    private static ValueList<Study> Draw(int count, double tailWeight, int run)
    {
        var random = new RandomStream(2, run);
        var scenario = Scenario.S2 with { TailWeight = tailWeight, Region = new(Threshold), Overflow = TailOverflow.Redraw };
        var studies = new Study[count];
        for (var i = 0; i < count; i++)
        {
            var x = random.Normal();
            var own = scenario with { StudyCount = 2, Mu = scenario.Mu + (Slope * x) };
            studies[i] = own.Draw(RandomStream.Derive(3, run), i)[0].With("x", x);
        }

        return [.. studies];
    }
}
