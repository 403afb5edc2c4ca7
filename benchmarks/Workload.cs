using XtRem.Core;

namespace XtRem.Benchmarks;

/// <summary>The table that everything is timed on: the first that scenario S2 draws, with 30 studies.</summary>
internal static class Workload
{
    public static ValueList<Study> Studies { get; } = Scenario.S2.Draw(1, 0);

    public static TailRegion Region => Scenario.S2.Region;

    public static MetaAnalysis Analysis(Model model, int threads = 1) => MetaAnalysis.Of(Studies).WithThreshold(Region.Threshold).WithModels(model).WithThreads(threads);

    /// <summary>Simulates from the model's fit and refits, as the bootstrap does. Each call takes the next of 1,000 replicates.</summary>
    public static Func<Optimum> Replicate(Model model)
    {
        var (fit, next) = (Analysis(model).Fit(), 0);
        return () => fit.Likelihood.Simulate(fit.Parameters, 1, next++ % 1000).Maximise(fit.Parameters);
    }
}
