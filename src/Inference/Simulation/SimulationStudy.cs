using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Draws tables from a scenario, analyses each as a user's table would be, and tallies how the models and intervals did.</summary>
internal static class SimulationStudy
{
    // Runs are analysed a batch at a time and tallied in order, so memory stays small and sums do not depend on the thread count.
    private const int Batch = 512;

    public static IEnumerable<ScenarioResult> Run(Scenario scenario, AnalysisSettings given, int runs, ValueList<TargetKind> kinds, Work work)
    {
        var settings = given with { Threshold = given.Threshold ?? Threshold.Fixed(scenario.Region.Threshold), Tail = scenario.Region.Side };
        ModelTally[] tallies = [.. ChosenModels.Of(settings).Select(model =>
            new ModelTally(scenario, model, settings, [.. MethodRules.Targets(model, settings).Where(target => kinds.Contains(target.Kind) && scenario.Truth(target) is not null)]))];
        for (var first = 0; first < runs; first += Batch)
        {
            var (offset, count) = (first, Math.Min(Batch, runs - first));
            var slice = work.Slice((double)first / runs, (double)(first + count) / runs);

            // A few long runs use the threads inside each run instead.
            var (outer, inner) = runs < work.Threads ? (slice with { Threads = 1 }, work.Serial with { Threads = work.Threads }) : (slice, work.Serial);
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

    private static (ModelFit, TailTest?)[] Analyse(Scenario scenario, AnalysisSettings settings, ModelTally[] tallies, int run, Work work)
    {
        // Each run's replicates get a seed of their own, apart from the streams that draw the tables.
        var studies = scenario.Draw(settings.Seed, run);
        long SeedOfRun(long seed) => RandomStream.Derive(~seed, run);
        var own = settings with
        {
            Seed = SeedOfRun(settings.Seed),
            Intervals = settings.Intervals?.Select(method => method.Seed is { } seed ? method.WithSeed(SeedOfRun(seed)) : method).ToValueList(),
        };
        return Array.ConvertAll(tallies, tally =>
        {
            var (fit, outline) = PointFit.OfChosen(tally.Model, studies, own);
            return fit is null ? (outline, null) : (
                new ModelAnalysis(fit, Detail.Estimates).Complete(outline, tally.Targets, work),
                own.TailTest && tally.Model.Kind == Model.XtGlmm ? TailTesting.Run(studies, own, work).Test : null);
        });
    }
}
