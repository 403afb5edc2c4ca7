using MathNet.Numerics.Statistics;
using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>Single studies that a reader should look at. docs/diagnostics.md has each rule's measured errors.</summary>
internal static class StudyDiagnostics
{
    // Among a few studies one often outweighs the rest, so it must also be this many times as heavy as the next.
    private const double DominantShare = 0.5, DominantRatio = 5;

    // The median absolute deviation times this is a normal population's standard deviation.
    private const double MadScale = 1.4826;

    // So many of those units is far out: one normal population of 30 has such a study on a given side one time in 25.
    // The spread of fewer than six studies says nothing.
    private const double FarOut = 3;
    private const int FewestForSpread = 6;

    // Enough labels to look for in the table, and few enough for one line.
    private const int LabelsListed = 3;

    /// <summary>Rows with one label are often one cohort, or one trial's arms.</summary>
    public static Diagnostic? RepeatedLabels(ValueList<Study> studies)
    {
        var repeated = studies.Where(study => !string.IsNullOrWhiteSpace(study.Label))
            .GroupBy(study => study.Label.Trim(), StringComparer.OrdinalIgnoreCase)
            .Where(rows => rows.Count() > 1)
            .ToList();
        if (repeated.Count == 0)
        {
            return null;
        }

        var listed = repeated.Take(LabelsListed).Select(rows => Invariant($"{rows.Key}, {rows.Count()} rows"));
        var more = repeated.Count > LabelsListed ? Invariant($"; and {repeated.Count - LabelsListed} more") : "";
        return new("repeated-labels", Severity.Info,
            $"{Count(repeated.Count, "label")} {(repeated.Count == 1 ? "is" : "are")} repeated "
            + $"({string.Join("; ", listed)}{more}). Each row counts as a separate study. If rows share patients, "
            + "the intervals are too narrow: keep one row for each cohort.");
    }

    /// <summary>One study that holds most of the weight in μ at the maximum.</summary>
    public static Diagnostic? Dominant(PointFit fit)
    {
        if (!fit.HasMaximum || fit.Model.Slots.Mu < 0)
        {
            return null;
        }

        var weights = StudyWeights.At(fit.Likelihood, fit.Parameters);
        var (index, most) = weights.Index().MaxBy(study => study.Item);
        var (share, next) = (most / weights.Sum(), weights.Where((_, i) => i != index).DefaultIfEmpty().Max());
        if (!(share > DominantShare && most > DominantRatio * next))
        {
            return null;
        }

        var cause = fit.OnBound(Target.Tau2)
            ? "With τ² estimated as 0, the fit takes the others to share that study's rate"
            : "The pooled proportion is mostly that study's own rate";
        var better = Remedies.Models(fit.Settings, Remedies.Free);
        var without = fit.Settings.LeaveOneOut ? "see the refit without it" : "refit without it (leave-one-out)";
        return new("dominant-study", Severity.Warning,
            $"One study, {fit.Studies[index].Label}, holds {Share(share)} of the "
            + $"{(fit.Model.Region is null ? "" : "bulk's ")}weight. {cause}, so the intervals may be far too narrow. "
            + Remedies.Sentence($"{better}, and {without}"));
    }

    /// <summary>
    /// Studies far out on the side that a threshold does not look at, where none is so on its own side.
    /// </summary>
    public static Diagnostic? OtherTail(PointFit fit, TailRegion region)
    {
        if (fit.Studies.Count < FewestForSpread)
        {
            return null;
        }

        double[] distances = [.. RobustDistances(fit).Select(distance => region.Side.Sign() * distance)];
        Study[] opposite = [.. fit.Studies.Where((_, i) => distances[i] < -FarOut)];
        if (opposite.Length == 0 || distances.Max() > FarOut)
        {
            return null;
        }

        var other = Opposite(region.Side);
        var free = Remedies.Models(fit.Settings, Remedies.Free);
        return new("other-tail", Severity.Warning,
            $"{Studies(opposite.Length)} {(opposite.Length == 1 ? "lies" : "lie")} far {Past(other)} the others "
            + $"({Labels(opposite)}) and none far {Past(region.Side)}, but the model looks at the {region.Side.Name()} "
            + $"tail. Choose the {other.Name()} tail, or {free}, which has both.");
    }

    /// <summary>The same for a model with both tails, whose percentiles still describe only one of them.</summary>
    public static Diagnostic? OtherSide(ModelFit fit)
    {
        var other = Opposite(fit.Tail);
        StudyFit[] apart = [.. fit.Studies.Where(study => study.InTail == true)];
        return apart.Length == 0 || apart.Any(study => study.Side != other) ? null : new("other-tail", Severity.Info,
            $"The {(apart.Length == 1 ? "study that stands apart lies" : "studies that stand apart lie")} "
            + $"{Past(other)} the others, and these percentiles describe the {fit.Tail.Name()} tail. "
            + $"Choose the {other.Name()} tail to see how far rates go on that side.");
    }

    /// <summary>
    /// Each study's logit from the median, in robust standard deviations that allow for its own size.
    /// </summary>
    private static IEnumerable<double> RobustDistances(PointFit fit)
    {
        // A slope that runs off to infinity would put a whole level far out.
        var isRegressed = fit.HasMaximum && fit.Parameters.Further is null;
        var studies = fit.Studies.Select(study =>
        {
            var (logit, variance) = NormalSample.EmpiricalLogit(study.Events, study.Total - study.Events);
            var centre = isRegressed ? Location.Centre(fit.Parameters, fit.Model.Location.Row(study)) : 0;
            return (Residual: logit - centre, Variance: variance);
        }).ToArray();
        var median = studies.Select(study => study.Residual).Median();
        var spread = Elementary.Square(MadScale * studies.Select(study => Math.Abs(study.Residual - median)).Median());
        return studies.Select(study => (study.Residual - median) / Math.Sqrt(spread + study.Variance));
    }

    private static string Share(double share) => share < 0.995 ? Invariant($"{100 * share:F0}%") : "over 99%";
}
