using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>One model's estimates, with every interval.</summary>
internal static class EstimateTable
{
    public static void Write(Page page, Subject subject, ModelFit fit)
    {
        var methods = fit.Estimates.SelectMany(estimate => estimate.Intervals).Select(interval => interval.Method).Distinct().ToList();
        var named = methods is not ([] or [not MethodKind.Posterior]);
        var level = Numbers.Chosen(subject.Settings.Level);
        var table = new Table(
            $"{fit.Model.Name()}: the {Names.Of(fit.Model)}",
            "Quantity",
            "Estimate",
            named || methods.Count == 0 ? $"{level} interval" : $"{level} interval, {Names.Of(methods[0])}")
        { Kind = "estimates" };

        void Section(string heading, IEnumerable<Target> targets)
        {
            table.Subheading(heading);
            foreach (var target in targets)
            {
                var estimate = fit.Find(target);
                table.Add(
                    Names.Capital(Names.Short(target, fit.Tail)),
                    Markup.Text(estimate?.Value is null ? Limits.Absent : Limits.Text(estimate)),
                    estimate is { Intervals: [] } ? Markup.Of($"<small>{(methods.Count == 0 ? "not computed" : "none by the chosen methods")}</small>")
                        : Markup.Of($"{estimate?.Intervals.Select(interval => Cell(target, interval, named)) ?? []}"));
            }
        }

        Section(fit.Model.HasTail() ? "The bulk: studies that are not extreme" : "All studies", [Target.Proportion, Target.Mu, Target.Tau2]);
        if (fit.Prediction is { } prediction)
        {
            table.Add("A new study's true proportion", Markup.Empty, Table.Cell(Limits.Text(prediction), "prediction interval"));
        }

        if (fit.Model.HasTail())
        {
            Section("The tail", fit.Model == Model.XtGlmm ? [Target.TailWeight, Target.Xi, Target.Beta] : [Target.Xi, Target.Beta]);
        }

        var quantiles = subject.Settings.Quantiles;
        if (quantiles.Count > 0)
        {
            if (fit.Model.HasTail())
            {
                Section("Among extreme studies", quantiles.Select(Target.TailQuantile));
            }

            Section("Among all studies", quantiles.Select(Target.OverallQuantile));
        }

        if (fit.PosteriorPrediction is { } posterior)
        {
            table.Subheading("Posterior prediction");
            table.Add("Any new study's proportion", Markup.Empty, Table.Cell(Limits.Text(posterior.Range), $"median {Numbers.Percent(posterior.Median)}"));
        }

        page.Table(table);
        page.Notes(FitStatistics(fit));
        page.Notes([.. FitNotes.Of(subject.Settings, subject.Analysis, [fit]), .. Signs(fit.Estimates)]);
    }

    /// <summary>What the signs in these estimates and their intervals mean.</summary>
    public static IEnumerable<string> Signs(IReadOnlyCollection<Estimate> estimates)
    {
        var statuses = estimates.SelectMany(estimate => estimate.Intervals).SelectMany(interval => new[] { interval.Lower.Status, interval.Upper.Status }).ToHashSet();
        return new[]
        {
            estimates.Any(Limits.IsMarked) ? ResultReading.MarkMeaning : null,
            statuses.Contains(LimitStatus.Unbounded) ? "Unbounded: no value on that side could be ruled out." : null,
            statuses.Contains(LimitStatus.Failed) ? "Failed: the limit could not be computed." : null,
        }.OfType<string>();
    }

    private static Markup Cell(Target target, Interval interval, bool named)
    {
        string?[] details =
        [
            named ? Names.Of(interval.Method) : null,
            interval.Median is { } median ? $"median {Numbers.Of(target, median)}" : null,
            interval.Failed > 0 ? $"{Numbers.Count(interval.Failed.Value)} failed" : null,
            interval.WithoutEstimate > 0 ? $"{Numbers.Count(interval.WithoutEstimate.Value)} draws had no value" : null,
        ];
        var detail = string.Join(", ", details.OfType<string>());
        return Markup.Of($"<span>{Limits.Text(target, interval)}{(detail.Length == 0 ? Markup.Empty : Markup.Of($" <small>{detail}</small>"))}</span> ");
    }

    private static IEnumerable<string> FitStatistics(ModelFit fit)
    {
        if (fit.Heterogeneity is { } heterogeneity)
        {
            yield return $"Heterogeneity{(fit.Model.HasTail() ? " of the bulk" : "")}: I² = {Numbers.Percent(heterogeneity.I2)}; Q = {Numbers.Fixed(heterogeneity.Q, 2)} "
                + $"on {Numbers.Count(heterogeneity.DegreesOfFreedom, "degree", "degrees")} of freedom, {Numbers.PValue(heterogeneity.PValue)}.";
        }

        if (fit is { LogLikelihood: { } logLikelihood, Aic: { } aic })
        {
            yield return $"Log-likelihood {Numbers.Fixed(logLikelihood, 2)}, AIC {Numbers.Fixed(aic, 2)}" + fit.Model switch
            {
                Model.XtRem or Model.Rem => "; neither can rank this model against another.",
                Model.Glmm => "; compare them only with those of xt-glmm.",
                Model.XtGlmm => "; compare them only with those of glmm.",
            };
        }
    }
}
