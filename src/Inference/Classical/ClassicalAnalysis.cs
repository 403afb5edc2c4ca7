using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>The classical cross-check of one set of studies.</summary>
/// <param name="Estimates">
/// One for each method that has an estimate, in the order of <see cref="ClassicalMethod"/>.
/// </param>
/// <param name="Tests">The tests for small-study effects that could be run.</param>
/// <param name="Diagnostics">What misleads, and why anything is missing.</param>
internal sealed record ClassicalAnalysis(
    ValueList<ClassicalEstimate> Estimates, ValueList<SmallStudyTest> Tests, ValueList<Diagnostic> Diagnostics)
{
    // A back-transform misleads once it is off by a third, more than methods that are all sound usually differ.
    private const double MisleadingShare = 1.0 / 3;

    // Few report the common-effect estimate, so it draws a warning by itself only when it is ten times too small.
    private const double CollapsedShare = 0.9;

    /// <summary>Every estimate and test. Fewer than two studies have none.</summary>
    public static ClassicalAnalysis Of(ValueList<Study> studies, double level)
    {
        if (studies.Count < 2)
        {
            return new([], [], []);
        }

        var methods = Enum.GetValues<ClassicalMethod>();
        ValueList<ClassicalEstimate> estimates =
            [.. methods.Select(method => Estimate(method, studies, level)).OfType<ClassicalEstimate>()];
        var kinds = studies.Count >= SmallStudyRegression.FewestStudies ? Enum.GetValues<SmallStudyTestKind>() : [];
        ValueList<SmallStudyTest> tests =
            [.. kinds.Select(kind => SmallStudyRegression.Test(kind, studies)).OfType<SmallStudyTest>()];
        Diagnostic?[] diagnostics =
        [
            BackTransform(studies, estimates),
            estimates.Any(estimate => estimate.Method == ClassicalMethod.Glmm) ? null : NoGlmm,
            .. kinds.Except(tests.Select(test => test.Test)).Select(NoTest),
        ];
        return new(estimates, tests, [.. diagnostics.OfType<Diagnostic>()]);
    }

    public static ClassicalEstimate? Estimate(ClassicalMethod method, ValueList<Study> studies, double level)
    {
        if (studies.Count < 2)
        {
            return null;
        }

        if (method == ClassicalMethod.Glmm)
        {
            return ClassicalGlmm.Estimate(studies, level);
        }

        var scale = IsFreemanTukey(method)
            ? InverseVariance.OfDoubleArcsines(studies, level)
            : InverseVariance.OfLogits(studies, level);
        return scale.Pool(method, method switch
        {
            ClassicalMethod.CommonLogit or ClassicalMethod.CommonFreemanTukey => null,
            ClassicalMethod.DlLogit or ClassicalMethod.DlFreemanTukey => Tau2Estimator.DerSimonianLaird,
            _ => Tau2Estimator.Reml,
        });
    }

    private static Diagnostic NoGlmm => new("no-classical-glmm", Severity.Info,
        "The classical estimates lack glmm, which has no estimate when all or nearly all studies have no events or "
        + "only events. The logit estimates then rest on the 0.5 that they add to such counts.");

    private static bool IsFreemanTukey(ClassicalMethod method) =>
        method is ClassicalMethod.CommonFreemanTukey or ClassicalMethod.DlFreemanTukey
            or ClassicalMethod.RemlFreemanTukey;

    private static Diagnostic NoTest(SmallStudyTestKind kind) => new("no-small-study-test", Severity.Info,
        kind == SmallStudyTestKind.Egger
            ? "Egger's test cannot be run: the studies do not differ in precision, or leave no scatter to test against."
            : "Peters' test cannot be run: it needs three studies with both events and non-events, "
                + "which differ in size and in proportion.");

    /// <summary>
    /// Miller's inverse takes one size for all studies, which fails where sizes differ and events are rare.
    /// </summary>
    private static Diagnostic? BackTransform(ValueList<Study> studies, ValueList<ClassicalEstimate> estimates)
    {
        var misleading = estimates
            .Where(estimate => IsFreemanTukey(estimate.Method))
            .Select(estimate => (Shown: estimate, Own: FreemanTukey.InverseAtOwnSizes(studies, estimate.Weights)))
            .Where(pair => IsOff(pair.Shown.Proportion, pair.Own, MisleadingShare))
            .ToList();
        if (misleading.Count == 0)
        {
            return null;
        }

        var (shown, own) = misleading[^1];
        var names = Phrases.List([.. misleading.Select(pair => pair.Shown.Method.Name())]);
        var sizes = Invariant($"{studies.Min(study => study.Total):N0} to {studies.Max(study => study.Total):N0}");
        var size = Invariant($"{FreemanTukey.HarmonicMeanSize(studies):N0}");
        var isPressing = misleading.Any(pair => pair.Shown.Method != ClassicalMethod.CommonFreemanTukey)
            || IsOff(shown.Proportion, own, CollapsedShare);
        return new("back-transform", isPressing ? Severity.Warning : Severity.Info,
            $"Do not report {names}. Freeman–Tukey's back-transform treats studies of {sizes} patients as if each had "
            + $"{size}, and so gives {Phrases.Percent(shown.Proportion)} where their own sizes give "
            + $"{Phrases.Percent(own)}. Use a logit or binomial estimate.");
    }

    private static bool IsOff(double shown, double own, double share)
    {
        // With no events at all, or only events, both are at the edge but for rounding.
        var nearer = Math.Min(own, 1 - own);
        return nearer > 0 && Math.Abs(shown - own) > share * nearer;
    }
}
