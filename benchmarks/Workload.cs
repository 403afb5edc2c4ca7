using XtRem.Core;

namespace XtRem.Benchmarks;

/// <summary>The tables that work is timed on: the first that scenario S2 draws, with 30 studies or more.</summary>
internal static class Workload
{
    public const int UsualCount = 30;

    // Replicates differ in cost, so a timing goes round this many.
    private const int Replicates = 1000;

    public static ValueList<Study> Studies { get; } = Draw(UsualCount);

    public static TailRegion Region => Scenario.S2.Region;

    public static ValueList<Study> Draw(int studies) => (Scenario.S2 with { StudyCount = studies }).Draw(1, 0);

    public static MetaAnalysis Analysis(Model model, int threads = 1, int studies = UsualCount) =>
        MetaAnalysis.Of(Draw(studies)).WithThreshold(Region.Threshold).WithModels(model).WithThreads(threads);

    /// <summary>Simulates from the model's fit and refits, as the bootstrap does, with the next replicate.</summary>
    public static Func<Optimum> Replicate(Model model)
    {
        var (fit, next) = (Analysis(model).Fit(), 0);
        return () => fit.Likelihood.Refit(fit.Parameters, new(1, next++ % Replicates));
    }

    /// <summary>Samples a posterior on one thread, and returns the least effective size among some targets.</summary>
    public static double EffectiveSize(Model model, int draws, params Target[] targets)
    {
        var sample = Analysis(model).WithReplicates(draws).Fit().Draws(Method.Posterior());
        return targets.Min(target => sample.Interval(target).EffectiveSize!.Value);
    }
}
