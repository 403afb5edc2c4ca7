using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Draws tables from a scenario, analyses each as a user's table would be, and tallies how the models and intervals
/// did.
/// </summary>
internal static class SimulationStudy
{
    // Runs are analysed a batch at a time and tallied in order, so memory stays small and sums do not depend on the
    // thread count.
    private const int Batch = 512;

    /// <summary>The settings with the scenario's side and, where they have none, its threshold.</summary>
    public static AnalysisSettings Suited(AnalysisSettings given, Scenario scenario) => given with
    {
        Threshold = given.Threshold ?? (scenario.TrueRegion is { } region ? Threshold.Fixed(region.Threshold) : null),
        Tail = scenario.Side,
    };

    public static IEnumerable<ScenarioResult> Run(
        Scenario scenario, AnalysisSettings given, int runs, ValueList<TargetKind> kinds, Work work)
    {
        var settings = Suited(given, scenario);
        ModelTally[] tallies = [.. ChosenModels.Of(settings).Select(model => Tally(scenario, model, settings, kinds))];
        for (var first = 0; first < runs; first += Batch)
        {
            var (offset, count) = (first, Math.Min(Batch, runs - first));
            var slice = work.Slice((double)first / runs, (double)(first + count) / runs);

            // A few long runs use the threads inside each run instead.
            var (outer, inner) = runs < work.Threads
                ? (slice with { Threads = 1 }, work.Serial with { Threads = work.Threads })
                : (slice, work.Serial);
            foreach (var run in outer.Map(count, i => Analyse(scenario, settings, tallies, offset + i, inner)))
            {
                foreach (var (tally, (fit, test)) in tallies.Zip(run))
                {
                    tally.Add(fit, test);
                }
            }
        }

        return tallies.Select(tally => tally.Result());
    }

    private static ModelTally Tally(
        Scenario scenario, ModelDefinition chosen, AnalysisSettings settings, ValueList<TargetKind> kinds)
    {
        // Only a table can say which coefficients there are.
        var model = settings.Covariates.Count == 0
            ? chosen
            : ChosenModels.For(chosen, Table(scenario, settings, run: 0), settings).Model;
        var targets = MethodRules.Targets(model, settings)
            .Where(target => kinds.Contains(target.Kind) && IsComparable(target, model, scenario));
        return new(scenario, chosen, settings, model, [.. targets]);
    }

    /// <summary>
    /// Whether a target has a true value that means what the model's does. A tail past a threshold is one of
    /// proportions and a free tail one of logits, so neither's parameters are the truth for the other's.
    /// </summary>
    private static bool IsComparable(Target target, ModelDefinition model, Scenario scenario)
    {
        var isOfTail = target.DescribesTail || target.Kind == TargetKind.TailWeight;
        var isOtherTail = isOfTail && (model.Region is null) != (scenario.TrueRegion is null);
        return (isOtherTail ? scenario.Stated(target) : scenario.Truth(target)) is { } truth && double.IsFinite(truth);
    }

    private static ValueList<Study> Table(Scenario scenario, AnalysisSettings settings, int run) =>
        RegressionDesign.Complete(scenario.Draw(settings.Seed, run), settings).Complete;

    private static (ModelFit, TailTest?)[] Analyse(
        Scenario scenario, AnalysisSettings settings, ModelTally[] tallies, int run, Work work)
    {
        var (studies, own) = (Table(scenario, settings, run), OfRun(settings, run));
        (ModelFit, TailTest?) Fit(ModelTally tally)
        {
            var (fit, outline) = PointFit.OfChosen(tally.Model, studies, own);
            if (fit is null)
            {
                return (outline, null);
            }

            // A model with no maximum gives its pooled proportion only as a target.
            var wanted = fit.HasMaximum ? tally.Targets : tally.Targets.Append(Target.Proportion).Distinct();
            Target[] targets = [.. wanted.Where(target => fit.Model.Measure(target) is not null)];
            var result = new ModelAnalysis(fit, Detail.Estimates).Complete(outline, targets, work);
            var isTested = own.TailTest && tally.Model.Kind == Model.XtGlmm;
            return (result, isTested ? TailTesting.Run(studies, own, work).Test : null);
        }

        return Array.ConvertAll(tallies, Fit);
    }

    /// <summary>Each run's replicates get seeds of their own, apart from the streams that draw the tables.</summary>
    private static AnalysisSettings OfRun(AnalysisSettings settings, int run)
    {
        long SeedOfRun(long seed) => RandomStream.Derive(~seed, run);
        ValueList<Method> Reseeded(ValueList<Method> methods) =>
            [.. methods.Select(method => method.Seed is { } seed ? method.WithSeed(SeedOfRun(seed)) : method)];

        return settings with
        {
            Seed = SeedOfRun(settings.Seed),
            Intervals = settings.Intervals is { } methods ? Reseeded(methods) : null,
            IntervalsByModel =
                [.. settings.IntervalsByModel.Select(own => own with { Methods = Reseeded(own.Methods) })],
        };
    }
}
