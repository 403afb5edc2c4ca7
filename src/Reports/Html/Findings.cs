using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>A group's results in a few sentences. They state what was estimated, and leave judging it to the reader.</summary>
internal static class Findings
{
    /// <summary>A paragraph for the studies, one for each model, and one for the checks that were asked for.</summary>
    public static IEnumerable<string> Of(Subject subject) =>
        subject.Analysis.Fits.Select(fit => Describe(subject, fit)).Prepend(Studies(subject)).Append(Checks(subject))
            .Select(sentences => string.Join(" ", sentences)).Where(paragraph => paragraph.Length > 0);

    private static IEnumerable<string> Studies(Subject subject)
    {
        var (analysis, count) = (subject.Analysis, subject.Sorted.Length);
        if (count == 0)
        {
            yield return "There are no studies to analyse.";
            yield break;
        }

        yield return $"The {Numbers.Count(count, "study", "studies")} reported {Numbers.Count(analysis.Events, "event", "events")} among {Numbers.Count(analysis.Total, "patient", "patients")}"
            + (count == 1 ? ", a proportion of " : ", with observed proportions of ") + subject.Sorted.Span(Numbers.Percent) + ".";
        if (subject.Region is { } region)
        {
            var past = subject.Sorted.Count(region.Contains);
            yield return $"The threshold{(subject.Settings.Threshold?.Level is null ? "" : ", chosen from the data,")} is {Numbers.Threshold(region.Threshold)}, "
                + $"and {(past == 0 ? "no study lies" : Numbers.Count(past, "study lies", "studies lie"))} {Names.Past(region.Side)} it.";
        }
    }

    private static IEnumerable<string> Describe(Subject subject, ModelFit fit)
    {
        var name = $"The {Names.Of(fit.Model)} ({fit.Model.Name()})";
        if (fit is not { Parameters: { } point } || fit.Pooled() is not { } pooled)
        {
            yield return $"{name} could not be fitted{(fit.Model.HasTail() && subject.Analysis.Sweep.Count > 0 ? " at this threshold" : "")}; the warnings say why.";
            yield break;
        }

        var (count, hasTail) = (subject.Sorted.Length, point is { Tail: not null, TailShare: > 0 });
        var all = count switch { 1 => "the one study", 2 => "the two studies", _ => $"all {Numbers.Count(count)} studies" };
        yield return fit.Model switch
        {
            Model.XtRem when !hasTail => $"{name} has no tail to fit, and gives {all} a pooled proportion of {Stated(pooled)}.",
            Model.XtGlmm when !hasTail => $"{name} fits best with no tail, putting the share of extreme studies at {Stated(fit.Find(Target.TailWeight)!)}, "
                + $"and gives a pooled proportion of {Stated(pooled)}.",
            Model.XtRem => $"{name} treats the {(fit.TailCount == 1 ? "study" : "studies")} {Names.Past(fit.Tail)} the threshold as extreme, "
                + $"and gives the other {Numbers.Count(count - fit.TailCount.GetValueOrDefault())} a pooled proportion of {Stated(pooled)}.",
            Model.XtGlmm => $"{name} puts the share of extreme studies at {Stated(fit.Find(Target.TailWeight)!)}, and gives the others a pooled proportion of {Stated(pooled)}.",
            Model.Rem or Model.Glmm => $"{name} gives {all} a pooled proportion of {Stated(pooled)}"
                + (fit.Heterogeneity is { } heterogeneity ? $", with I² = {Numbers.Percent(heterogeneity.I2)}." : "."),
        };

        var proportions = fit.Model == Model.XtRem ? "observed proportions" : "true proportions";
        foreach (var (kind, among) in new[] { (TargetKind.TailQuantile, "Among extreme studies"), (TargetKind.OverallQuantile, "Among all studies") })
        {
            if (fit.Furthest(kind) is { } quantile)
            {
                yield return $"{among}, the {Names.Short(quantile.Target, fit.Tail)} of {proportions} is {Stated(quantile)}.";
            }
        }

        if (fit.PosteriorPrediction is { Exceeds: { } value, Chance: { } chance })
        {
            yield return $"The posterior chance that a new study's {(fit.Model == Model.XtRem ? "" : "true ")}proportion lies {Names.Past(fit.Tail)} {Numbers.Threshold(value)} is {Numbers.Percent(chance)}.";
        }
    }

    private static IEnumerable<string> Checks(Subject subject)
    {
        var analysis = subject.Analysis;
        if (analysis.TailTest is { } test)
        {
            var alpha = Math.Round(1 - subject.Settings.Level, 12);
            yield return $"The test for a tail, xt-glmm against glmm, {(test.PValue <= alpha + 1e-12 ? "finds evidence of one" : "finds no clear evidence of one")} at the {Numbers.Chosen(alpha)} level "
                + $"(likelihood ratio {Numbers.Fixed(test.Statistic, 2)}, {Numbers.PValue(test.PValue)}, {Numbers.Count(test.Replicates)} replicates"
                + (test.Failed > 0 ? $", of which {Numbers.Count(test.Failed)} failed and count against a tail" : "")
                + (test.PValue <= alpha + 1e-12 ? ")." : "), which does not rule one out.");
            yield return $"The AIC is {Numbers.Fixed(test.XtGlmmAic, 2)} for xt-glmm and {Numbers.Fixed(test.GlmmAic, 2)} for glmm; the lower is preferred.";
        }

        if (analysis.Sweep.Count > 0)
        {
            var where = $"At {Numbers.Count(analysis.Sweep.Count, "threshold", "thresholds")} ({analysis.Sweep.Select(point => point.Threshold).Span(Numbers.Threshold)})";
            yield return Refits(where, analysis.Sweep.SelectMany(point => point.Fits));
        }

        if (analysis.LeaveOneOut.Count > 0)
        {
            yield return Refits("Without each study in turn", analysis.LeaveOneOut.SelectMany(omitted => omitted.Fits));
        }
    }

    private static string Refits(string where, IEnumerable<ModelFit> refits) => $"{where}, " + string.Join("; ", refits.GroupBy(fit => fit.Model).Select(model =>
    {
        var fitted = model.Where(fit => fit.Parameters is not null).ToList();
        var quantiles = fitted.Select(fit => fit.Furthest(TargetKind.TailQuantile)).OfType<Estimate>().ToList();
        return fitted.Count == 0 ? $"{model.Key.Name()} could never be fitted"
            : $"{model.Key.Name()} gives a pooled proportion of {fitted.Select(fit => fit.Parameters!.Proportion).Span(Numbers.Percent)}"
                + (quantiles.Count == 0 ? "" : $" and{(quantiles.Count < fitted.Count ? ", where it has a tail," : "")} puts the {Names.Of(quantiles[0].Target, fitted[0].Tail)} at "
                    + quantiles.Select(quantile => quantile.Value!.Value).Span(value => Numbers.Percent(value) + (value is 0 or 1 ? Limits.Mark : "")))
                + (fitted.Count < model.Count() ? $" ({Numbers.Count(model.Count() - fitted.Count)} of its refits failed)" : "");
    })) + ".";

    /// <summary>An estimate with its main interval, and the posterior's own median where that is the interval.</summary>
    private static string Stated(Estimate estimate) => Limits.Text(estimate) + estimate.MainInterval() switch
    {
        null => "",
        { Lower.Status: LimitStatus.Failed, Upper.Status: LimitStatus.Failed } => " (its interval could not be computed)",
        { Median: { } median } posterior =>
            $" (posterior median {Numbers.Of(estimate.Target, median)}, {Numbers.Chosen(posterior.Level)} credible interval {Limits.Text(estimate.Target, posterior)})",
        var interval => $" ({Numbers.Chosen(interval.Level)} interval {Limits.Text(estimate.Target, interval)})",
    };
}
