using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>What leaving out one study does.</summary>
internal static class Influence
{
    private const int MostInfluential = 5;

    /// <summary>How far the typical rate moves, and the studies that move an answer most.</summary>
    public static Section Summary(View view)
    {
        var ranked = Ranked(view);
        if (ranked.Count == 0)
        {
            return Section.None;
        }

        var fits = view.Fitted.Where(fit => Watched(fit).Count > 0).ToList();
        var shown = ranked.Take(MostInfluential).Select(Named).Prepend(new("(none)", view.Analysis.Fits));
        var caption = ranked.Count > MostInfluential
            ? $"The {Numbers.Count(MostInfluential)} most influential of {Numbers.Count(ranked.Count)} studies"
            : "The studies, by influence";
        var table = new Table(
            Cells.Caption(caption, view.Rates),
            "Left out",
            [.. fits.Select(Column)],
            shown.Select(refit => new Row(refit.Name, [.. fits.Select(whole => Values(whole, refit, view.Rates))])));
        var key = table.Rows.SelectMany(row => row.Cells).Select(cell => cell.Value + cell.Detail).MarkNote();
        var spans = new Bullets([.. fits.Select(fit => Span(view, fit)).OfType<string>()]);
        return new("Leaving out one study", [spans, table, Paragraph.Note(key), .. NewWarnings(view)]);
    }

    public static Section EveryRefit(View view)
    {
        var ranked = Ranked(view);
        var shown = ranked.Take(Table.MostRows).OrderBy(omitted => omitted.Index).Select(Named).ToList();
        var leftOut = ranked.Count > shown.Count
            ? $"Only the {Numbers.Count(shown.Count)} most influential studies are listed. The JSON has all."
            : null;
        var tables = RefitTables.Of(view, "without each study", "Left out", shown);
        return Section.Detail(
            "Every refit without one study",
            [
                .. view.Pictures.On(Topic.LeaveOneOut),
                .. tables,
                Paragraph.Note(leftOut),
            ]);
    }

    /// <summary>The warnings of the refits, but for those that the full fit has too.</summary>
    public static IReadOnlyList<Alert> NewWarnings(View view)
    {
        var known = Raised.In(view.Analysis.Fits).Select(raised => (raised.Fit?.Name, raised.Kind)).ToHashSet();
        IEnumerable<Raised> News(OmittedStudy omitted) =>
            Raised.In(omitted.Fits).Where(raised => !known.Contains((raised.Fit?.Name, raised.Kind)));

        return Raised.Across(
            "without", view.Analysis.LeaveOneOut.Select(omitted => (Names.Label(omitted.Label), News(omitted))));
    }

    private static Refit Named(OmittedStudy omitted) => new(UserText.Name(omitted.Label), omitted.Fits);

    /// <summary>
    /// A fit's headline figures: its typical rate or else its first estimate, and its furthest percentile.
    /// </summary>
    private static List<Target> Watched(ModelFit fit)
    {
        Estimate?[] estimates =
            [fit.Headline(), fit.Furthest(TargetKind.OverallQuantile)];
        return [.. estimates.OfType<Estimate>().Select(estimate => estimate.Target).Distinct()];
    }

    private static Column Column(ModelFit fit)
    {
        var headings = Watched(fit)
            .Select(target => target == fit.Typical()?.Target ? "typical rate" : Names.Short(target, fit.Tail))
            .ToList();
        return new(Names.Of(fit), headings[0], headings.ElementAtOrDefault(1) ?? "");
    }

    private static Cell Values(ModelFit whole, Refit refit, Rates rates)
    {
        if (refit.Fits.Named(whole.Name) is not { HasEstimates: true } fit)
        {
            return Cells.NoFit;
        }

        var values = Watched(whole).Select(target => Cells.Of(fit.Holding(target), rates).Value).ToList();
        return new(values[0], values.ElementAtOrDefault(1) ?? "");
    }

    /// <summary>The studies by the largest change to a headline figure. To lose the figure is the largest.</summary>
    private static List<OmittedStudy> Ranked(View view)
    {
        static double? Position(ModelFit? fit, Target target) =>
            fit?.Holding(target)?.Shown().Value is not { } value ? null
            : Rates.IsRate(target) ? Numbers.Logit(value)
            : value;

        var figures = view.Fitted.SelectMany(Watched, (fit, target) => (Fit: fit, Target: target)).ToList();
        double Move(OmittedStudy omitted, ModelFit whole, Target target) =>
            Math.Abs((Position(omitted.Fits.Named(whole.Name), target) - Position(whole, target)) ?? double.MaxValue);
        double Change(OmittedStudy omitted) =>
            figures.Select(figure => Move(omitted, figure.Fit, figure.Target)).DefaultIfEmpty().Max();

        return [.. view.Analysis.LeaveOneOut.OrderByDescending(Change)];
    }

    private static string? Span(View view, ModelFit whole)
    {
        if (whole.Typical()?.Target is not { } target)
        {
            return null;
        }

        var refits = view.Analysis.LeaveOneOut;
        var rates = refits
            .Select(omitted => omitted.Fits.Named(whole.Name)?.Holding(target)?.Shown().Value)
            .OfType<double>()
            .ToList();
        var failed = refits.Count > rates.Count
            ? $" ({Numbers.Count(refits.Count - rates.Count)} of its refits failed)"
            : "";
        return rates.Count == 0
            ? $"{Names.Of(whole)}: no refit succeeded."
            : $"{Names.Of(whole)}: whichever is left out, the typical rate is "
                + $"{rates.Span(view.Rates.Of)}{view.Rates.Unit}{failed}.";
    }
}
