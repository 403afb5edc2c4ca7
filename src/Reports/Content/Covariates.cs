using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>A meta-regression: odds ratios, the test of each term, and what they explain.</summary>
internal static class Covariates
{
    /// <summary>The section for some fits. It is empty without covariates.</summary>
    public static Section Of(View view, IEnumerable<ModelFit?> fits)
    {
        var regressed = fits.OfType<ModelFit>().Where(fit => fit.Regression is not null).ToList();
        var coefficients = regressed.SelectMany(fit => fit.Regression!.Coefficients).ToList();
        var hasSlope = coefficients.Any(coefficient => coefficient is { IsLogOddsRatio: true, Reference: null });
        var hasSpline = coefficients.Any(coefficient => coefficient is { IsLogOddsRatio: false, Term: not null });
        var notes = Paragraph.Note(
        [
            hasSlope ? "A slope's odds ratio is for one unit more." : null,
            hasSpline ? "A spline's coefficients mean little one by one: see its bubble plot." : null,
            regressed.Count > 0 ? "These are differences between studies, and may not hold for patients." : null,
            .. Cells.Notes(coefficients.Select(coefficient => coefficient.Estimate)),
        ]);
        var effects = regressed.SelectMany(fit => Describe(view, fit, fit.Regression!));
        var beside = regressed.Any(fit => ReferenceEquals(fit, view.Lead)) ? view.Beside(Topic.Covariates) : [];
        return new("Covariates", [.. effects, notes, .. beside]);
    }

    /// <summary>The kind of study that the pooled figures describe: "a study with year = 2005".</summary>
    public static string Setting(Regression regression)
    {
        static string Value(CovariateSetting setting) => UserText.Name(setting.Term) + setting switch
        {
            { Level: { } level } => $" = {UserText.Name(level)}",
            { Number: { } number, IsMean: true } => $" at its mean of {Numbers.Mean(number)}",
            { Number: { } number } => $" = {Numbers.Exact(number)}",
            _ => " averaged over the studies",
        };

        return "a study with " + Names.List(regression.At.Select(Value));
    }

    private static Block[] Describe(View view, ModelFit fit, Regression regression)
    {
        var level = view.Settings.Level;
        var table = new Table(
            $"Effects under {Names.Of(fit)}",
            "Covariate",
            [Cells.Column("Odds ratio", level), Cells.Column("Coefficient (logit)", level)],
            regression.Coefficients.OrderBy(coefficient => coefficient.Term is null).SelectMany(Rows));
        var studies = fit.SetsStudiesAside() ? "the studies that are not extreme" : "studies";
        var explained = regression.Tau2Explained is { } share
            ? $"The covariates explain {Numbers.Share(share)} of the variance between {studies} (τ²)."
            : null;
        return [table, new Bullets([.. regression.Tests.Select(Test)]), Paragraph.Of(explained)];
    }

    /// <summary>A coefficient with its main interval, then a row for each further method.</summary>
    private static IEnumerable<Row> Rows(Coefficient coefficient)
    {
        var against = coefficient.Reference is { } reference ? $" vs {UserText.Name(reference)}" : "";
        var name = coefficient.Term is null ? "Intercept" : UserText.Name(coefficient.Name) + against;
        Row Of(string label, Estimate shown) =>
            new(
                label,
                coefficient.IsLogOddsRatio ? OddsRatio(shown.Shown()) : Cell.Empty,
                Cells.Of(shown, Rates.Percentages));
        Row Further(Interval interval) =>
            Of(interval.Method.Name(), coefficient.Estimate with { Intervals = [interval] }) with { IsIndented = true };

        return coefficient.Estimate.Intervals.Skip(1).Select(Further).Prepend(Of(name, coefficient.Estimate));
    }

    private static Cell OddsRatio(Estimate logit)
    {
        static string Ratio(double value) => Numbers.Ratio(Math.Exp(value));

        return new(
            logit.Value is { } value ? Ratio(value) : Limits.Absent,
            logit.MainInterval() is { } interval ? Limits.Text(interval, Ratio) : "");
    }

    public static string Test(CovariateTest test) =>
        $"Test of {UserText.Name(test.Term)}: {Numbers.PValue(test.PValue)} "
        + $"(likelihood ratio {Numbers.Fixed(test.Statistic, 2)} on {Numbers.Freedom(test.DegreesOfFreedom)})";
}
