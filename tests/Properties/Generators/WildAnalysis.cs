using FsCheck;

namespace XtRem.Tests.Properties;

/// <summary>Studies and settings that are all valid, and as awkward as validity allows.</summary>
public sealed record WildAnalysis(Study[] Studies, AnalysisSettings Settings)
{
    private static readonly Gen<Study> AnyStudy = Gen.OneOf(StudyUpTo(10), StudyUpTo(1000), StudyUpTo(Study.MaxTotal));

    private static readonly Gen<Study[]> Tables = Gen.Frequency(
        (6, AnyStudy.Many(2, 12)),
        (3, AnyStudy.Many(2, 2)),
        (1, AnyStudy.Many(0, 1)),
        (3, Table.Any.Select(table => table.Studies)),
        (2, Gen.Zip(Table.Any, Total(10, 100_000_000)).Select(pair => pair.Item1.Studies.Select(study => new Study("huge", study.Events * pair.Item2, study.Total * pair.Item2)).ToArray())),
        (1, Gen.Zip(AnyStudy, Gen.Choose(2, 8)).Select(pair => Enumerable.Repeat(pair.Item1, pair.Item2).ToArray())),
        (1, AnyStudy.Select(study => new Study("no events", 0, study.Total)).Many(2, 6)),
        (1, AnyStudy.Select(study => new Study("only events", study.Total, study.Total)).Many(2, 6)),
        (2, AnyStudy.Select(study => new Study("rare", Math.Min(study.Events % 3, study.Total), study.Total)).Many(2, 8)));

    /// <summary>Analyses by one model with the given methods. Where these resample, the level leaves the replicates enough.</summary>
    public static Gen<WildAnalysis> Of(Model model, params MethodKind[] methods) =>
        from studies in Tables
        from threshold in Thresholds(studies)
        from side in Side
        from bounds in Bounds.Or(new(-1, -0.99), new(10, 10), new(-1e-9, 1e-9), new(-1, 0), ShapeBounds.Default)
        from level in methods.Any(method => method is MethodKind.Bootstrap or MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior)
            ? Gen.Elements(0.01, 0.5, 0.9)
            : Gen.Constant(0.95).Or(0.01, 0.5, 0.99999)
        from quantile in Uniform(0.001, 0.999).Or(1e-6, 0.5, 0.9, 0.99, 0.999999)
        from estimator in Gen.Constant(Tau2Estimator.MaximumLikelihood).Or(Enum.GetValues<Tau2Estimator>())
        select new WildAnalysis(studies, new()
        {
            Models = [model],
            Intervals = [.. methods.Select(Method.Of)],
            Threshold = threshold,
            Tail = side,
            ShapeBounds = bounds,
            Level = level,
            Quantiles = [quantile],
            Tau2Estimator = estimator,
            Replicates = 39,
        });

    public override string ToString() =>
        $"{Settings.Models} {Settings.Intervals} u={Settings.Threshold} {Settings.Tail} xi=[{Settings.ShapeBounds.Min}, {Settings.ShapeBounds.Max}] level={Settings.Level} "
        + $"P={Settings.Quantiles} {Settings.Tau2Estimator}: {Table.Counts(Studies)}";

    private static Gen<Threshold> Thresholds(Study[] studies)
    {
        double[] ties = [.. studies.SelectMany(study => new[] { study.Proportion, Math.BitDecrement(study.Proportion), study.Proportion * 1.01 }).Where(p => p is >= 1e-12 and <= 1 - 1e-12), 0.5];
        return Gen.OneOf(Gen.Elements(ties), Uniform(0.01, 0.99).Or(1e-12, 1e-6, 1 - 1e-6, 1 - 1e-12)).Select(Threshold.Fixed)
            .SelectMany(chosen => Gen.Constant(chosen).Or(chosen, chosen, Threshold.Automatic(), Threshold.Automatic(0.999999), Threshold.Automatic(0.01)));
    }
}
