using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>The typical rate, and where a new study will fall.</summary>
internal static class Answer
{
    /// <summary>The answer in two or three sentences, to open a page.</summary>
    public static Paragraph Headline(View view)
    {
        if (view.Lead is not { } lead)
        {
            return new("No model could be fitted.", Voice.Lead);
        }

        var among = IsOfBulk(lead) ? " among studies that are not extreme" : "";
        var rate = lead.Typical() is { } typical
            ? $"the typical rate{among} is {OnlyLimit(view, typical) ?? Limits.InWords(typical, view.Rates)}."
            : $"the estimates are: {string.Join("; ", Parameters(view, lead))}.";
        var opening = lead.Regression is { } terms ? $"For {Covariates.Setting(terms)}, {rate}" : Names.Capital(rate);
        var sentences = Paragraph.Of(opening, NewStudy(view, lead), ExtremeStudies.Verdict(view, lead));
        return sentences with { Voice = Voice.Lead };
    }

    public static Section Typical(View view)
    {
        var warnings = view.Concerns.On(Topic.Answer);
        if (view.Lead is not { } lead)
        {
            return Section.Brief("No answer", warnings);
        }

        var setting =
            Paragraph.Of(lead.Regression is { } terms ? $"These figures are for {Covariates.Setting(terms)}." : null);
        if (lead.Typical() is not { } typical)
        {
            return Section.Brief("Estimates", [new Bullets([.. Parameters(view, lead)]), setting, .. warnings]);
        }

        if (OnlyLimit(view, typical) is { } limit)
        {
            return Section.Brief("Typical rate", [new Paragraph(Names.Capital(limit) + "."), setting, .. warnings]);
        }

        var meaning = IsOfBulk(lead)
            ? "This is the pooled proportion of the studies that are not extreme."
            : "Half of all studies have a higher true rate, and half a lower one.";
        Block[] rate = [new Paragraph(Limits.InWords(typical, view.Rates)), new Paragraph(meaning)];
        return Section.Brief("Typical rate", [.. rate, setting, Paragraph.Note(Limits.Key([typical])), .. warnings]);
    }

    public static Section Spread(View view) =>
        Section.Brief("How much it varies", Paragraph.Of(view.Lead is { } lead ? NewStudy(view, lead) : null));

    /// <summary>The chance that a new study passes the rate that the user asked about.</summary>
    public static Section Passing(View view) =>
        Section.Brief("Chance of passing", Paragraph.Of(view.Lead is { } lead ? Chance(view, lead) : null));

    public static string? Chance(View view, ModelFit fit)
    {
        if (fit.PosteriorPrediction is not { Exceeds: { } rate, Chance: { } chance })
        {
            return null;
        }

        // The tail of the published model describes observed rates.
        var subject = fit.SplitsStudies() ? "rate" : "true rate";
        var past = $"{Names.Past(fit.Tail)} {view.Rates.Threshold(rate)}";
        return $"The chance that a new study's {subject} is {past} is {Numbers.Chance(chance)}.";
    }

    public static string? NewStudy(View view, ModelFit fit)
    {
        if (fit.NewStudy() is not { } range)
        {
            return null;
        }

        var isPosterior = range == fit.PosteriorPrediction?.Range;
        if (isPosterior && OnlyLimit(view, range.Lower, range.Upper, "range") is { } limit)
        {
            return $"A new study's true rate will fall {limit}.";
        }

        var between = $"between {view.Rates.Of(range.Lower)} and {view.Rates.InWords(range.Upper)}";
        var start = !isPosterior && fit.SetsStudiesAside() ? "Unless it is extreme, a" : "A";
        var basis = isPosterior ? "chance" : "prediction interval";
        return $"{start} new study's true rate will fall {between} ({view.Level} {basis}).";
    }

    /// <summary>Whether a fit's typical rate leaves out the extreme studies.</summary>
    public static bool IsOfBulk(ModelFit fit) => fit.Typical()?.Target == Target.Proportion && fit.SetsStudiesAside();

    /// <summary>Which model gave the answer, and what its figures are.</summary>
    public static string? Basis(View view)
    {
        if (view.Lead is not { } lead)
        {
            return null;
        }

        var method = lead.Headline()?.MainInterval()?.Method;
        return $"The model is {Names.Of(lead)}" + method switch
        {
            null => ".",
            MethodKind.Posterior => $"; its figures are posterior medians with {view.Level} credible intervals.",
            { } other => $", with {view.Level} {Names.Of(other)} intervals.",
        };
    }

    /// <summary>A line for each model that neither gives the answer nor has a section of its own.</summary>
    public static Section OtherModels(View view)
    {
        string Line(ModelFit fit) => $"{Names.Of(fit)}: " + (fit.Typical() is { } typical
            ? $"typical rate {view.Quote(typical)}{(IsOfBulk(fit) ? ", without the extreme studies" : "")}"
            : string.Join("; ", Parameters(view, fit)));

        var others = view.Fitted
            .Where(fit => !ReferenceEquals(fit, view.Lead) && !ReferenceEquals(fit, view.Published))
            .ToList();
        var key = Paragraph.Note(Limits.Key(others.Select(fit => fit.Typical())));
        return Section.Brief(
            "Other models", [new Bullets([.. others.Select(Line)]), key, .. view.Concerns.On(Topic.OtherModels)]);
    }

    /// <summary>
    /// With no events, or only events, the data bound a rate on one side, and its median comes from the prior.
    /// </summary>
    public static string? OnlyLimit(View view, Estimate estimate) =>
        estimate.MainInterval() is { Method: MethodKind.Posterior } interval
            ? OnlyLimit(view, interval.Lower.Value, interval.Upper.Value, "interval")
            : null;

    private static string? OnlyLimit(View view, double? lower, double? upper, string of)
    {
        string? Past(string side, double? limit, string end) => limit is { } value
            ? $"{side} {view.Rates.InWords(value)}, the {end} limit of its {view.Level} {of}"
            : null;

        return view.Analysis.Events == 0 ? Past("below", upper, "upper")
            : view.Analysis.Events == view.Analysis.Total ? Past("above", lower, "lower")
            : null;
    }

    private static IEnumerable<string> Parameters(View view, ModelFit fit) => fit.Estimates
        .Where(estimate => estimate.Target.Probability is null)
        .Select(estimate => $"{Names.Short(estimate.Target, fit.Tail)} {Limits.InWords(estimate, view.Rates)}");
}
