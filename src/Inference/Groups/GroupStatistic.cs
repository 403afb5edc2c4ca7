using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Whether a table drawn under the null is at least as extreme as the observed one; null where it failed.
/// </summary>
internal delegate bool? NullTable(RandomStream random);

/// <summary>
/// A statistic for the hypothesis that groups share one μ, with the way to simulate it under that hypothesis.
/// </summary>
/// <param name="Kind">Which statistic.</param>
/// <param name="Value">Its observed value.</param>
/// <param name="Compared">The places of the groups that it compares.</param>
/// <param name="Seconds">Roughly how long one simulated table takes on one core.</param>
/// <param name="FitNull">Fits the null model, and gives the function that draws and judges a table from it.</param>
internal sealed record GroupStatistic(
    TestKind Kind, double Value, ValueList<int> Compared, double Seconds, Func<NullTable> FitNull)
{
    /// <summary>Two statistics this near are one, to the precision of the searches.</summary>
    public const double Tie = 1e-6;

    // The bootstrap runs unasked where it takes no longer than this on one core, by an estimate and never by the clock.
    private const double QuickSeconds = 1.2;

    // Even the fewest of these give a p-value near 0.05 to within 0.015, which is far better than χ² does.
    private static readonly int[] FallingReplicates = [AnalysisSettings.DefaultReplicates, 499, 199];

    public double PValue => SamplingDistributions.ChiSquaredSurvival(Value, Compared.Count - 1);

    /// <summary>Roughly how long one replicate's fit takes, as timed on the machine of docs/performance.md.</summary>
    public static double SecondsToFit(Likelihood likelihood)
    {
        // A fit of rem takes so long for each study, and for so many more. Its slopes cost it far more than a count
        // model's do, whose time goes to its integrals.
        const double SecondsPerStudy = 1e-7, Overhead = 10;
        var (model, slopes) = (likelihood.Definition, likelihood.Definition.Location.Count);
        var ofSlopes = model.UsesCounts ? 0.5 + (slopes / 8.0) : 1 + (4 * slopes);
        return SecondsPerStudy * model.Cost * (likelihood.StudyCount + Overhead) * ofSlopes;
    }

    /// <summary>The test, with its bootstrap p-value where that is quick or was asked for.</summary>
    /// <param name="model">The model.</param>
    /// <param name="grouping">The groups.</param>
    /// <param name="fits">Each group's fit.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="work">The work.</param>
    public (GroupTest Test, Diagnostic? Failures) Test(
        ModelDefinition model, Grouping grouping, ValueList<ModelFit> fits, AnalysisSettings settings, Work work)
    {
        var q = WaldStatistic.QBetween(
            from fit in fits
            where fit.StandardError is not null
            select (fit.Parameters!.Mu, fit.StandardError!.Value));
        var leftOut = Enumerable.Range(0, grouping.Count).Except(Compared).Select(grouping.Name);
        var test = new GroupTest(model.Kind, q, Compared.Count - 1, PValue, [.. leftOut])
        {
            Name = model.Name,
            Test = Kind,
            Statistic = Value,
        };
        if (Bootstrap(model, settings) is not var (replicates, seed))
        {
            return (test, null);
        }

        var table = FitNull();
        var outcomes = work.Map(replicates, replicate => table(new(seed, replicate)));
        var failed = outcomes.Count(outcome => outcome is null);
        var pValue = (1.0 + outcomes.Count(outcome => outcome != false)) / (replicates + 1);
        return (
            test with { BootstrapPValue = pValue, Replicates = replicates },
            failed > 0 ? GroupDiagnostics.FailedInTest(model, failed, replicates) : null);
    }

    private (int Replicates, long Seed)? Bootstrap(ModelDefinition model, AnalysisSettings settings)
    {
        var asked = MethodRules.Given(model, settings)?.FirstOrDefault(method => method.Kind == MethodKind.Bootstrap);
        if (asked is not null)
        {
            return (MethodRules.Replicates(asked, settings), asked.Seed ?? settings.Seed);
        }

        // The replicates may have been raised for a posterior, which must not take this p-value away.
        int[] counts = [settings.Replicates ?? AnalysisSettings.DefaultReplicates, .. FallingReplicates];
        var quick = Array.Find(counts, count => count * Seconds <= QuickSeconds);
        return quick > 0 ? (quick, settings.Seed) : null;
    }
}
