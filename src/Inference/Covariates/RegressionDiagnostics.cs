using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>What a reader should know about a fit's covariates.</summary>
internal static class RegressionDiagnostics
{
    // The usual advice for a meta-regression, as in section 10.11.5.1 of the Cochrane Handbook.
    private const int StudiesForEach = 10;

    public static IEnumerable<Diagnostic> Of(PointFit fit)
    {
        if (fit.Model.Location.Count == 0)
        {
            return [];
        }

        Study[] regressed = [.. fit.Studies.Where(fit.Model.Regresses)];
        var design = RegressionDesign.Of(fit.Studies, fit.Settings);
        return new[] { FewStudies(fit, regressed), Separated(fit, design, regressed), Outside(design, regressed) }
            .OfType<Diagnostic>();
    }

    private static Diagnostic? FewStudies(PointFit fit, Study[] regressed)
    {
        var slopes = fit.Model.Location.Count;
        return regressed.Length >= StudiesForEach * slopes ? null : new("few-studies-for-covariates", Severity.Warning,
            $"The regression has {Studies(regressed.Length)} for {Count(slopes, "coefficient")} beside the intercept "
            + Invariant($"(want about {StudiesForEach} for each), so chance patterns are likely and its tests reject ")
            + "too often. Use fewer covariates, or read it as exploratory.");
    }

    /// <summary>Levels with no events or only events, and any coefficient that runs off for another reason.</summary>
    private static Diagnostic? Separated(PointFit fit, RegressionDesign design, Study[] regressed)
    {
        string[] findings =
        [
            .. from term in design.Terms
               where term.Levels is not null
               from level in regressed.GroupBy(study => term.Levels![Array.IndexOf(term.Row(study), 1) + 1].Text)
               where Lacking(level) is not null
               select $"{term.Column} = {level.Key} has {Lacking(level)}",
        ];
        string[] infinite = [.. fit.Model.Coefficients().Append(Target.Proportion)
            .Where(target => fit.Runaway(target) != 0)
            .Select(target => Name(target, fit.Settings.Tail))];
        if (findings.Length + infinite.Length == 0)
        {
            return null;
        }

        var cause = findings.Length > 0
            ? $"The level {List(findings)}"
            : "The covariates separate the studies with no events from the rest";
        var effect = fit switch
        {
            _ when infinite.Length > 0 =>
                $"so there is no finite estimate of {List(infinite)}, and one limit is unbounded",
            { Model.UsesCounts: false } => "so its coefficient comes from the continuity correction alone",
            _ => "so the data limit its coefficient on one side only, and the other limit comes from the prior",
        };
        var remedy = fit.Runaway(Target.Mu) == 0 ? "" : ", and give the pooled figures at a level that has events";
        var message = $"{cause}, {effect}. Merge levels or report the counts{remedy}.";
        return new("level-without-events", Severity.Warning, message);
    }

    private static string? Lacking(IEnumerable<Study> level)
    {
        if (level.All(study => study.Events == 0))
        {
            return "no events";
        }

        return level.All(study => study.Events == study.Total) ? "only events" : null;
    }

    private static Diagnostic? Outside(RegressionDesign design, Study[] regressed)
    {
        string? Finding(Term term, StudyValue? chosen)
        {
            if (term.Levels is not null || chosen?.Number is not { } value)
            {
                return null;
            }

            var values = Array.ConvertAll(regressed, study => study.Find(term.Column)!.Number!.Value);
            var (low, high) = (values.Min(), values.Max());
            var isOutside = value < low || value > high;
            return isOutside ? Invariant($"{term.Column} = {value} (they span {low} to {high})") : null;
        }

        string[] findings = [.. design.Terms.Zip(design.Chosen, Finding).OfType<string>()];
        return findings.Length == 0 ? null : new("extrapolation", Severity.Warning,
            $"The pooled figures are given beyond the studies, at {List(findings)}. "
            + "They hold only if the trend goes on unchanged. Choose a value within that range to be safe.");
    }
}
