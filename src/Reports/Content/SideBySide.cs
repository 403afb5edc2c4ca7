using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>The typical rates of several groups or outcomes in one table.</summary>
internal static class SideBySide
{
    /// <summary>The table and its notes.</summary>
    /// <param name="corner">What a row is: "Group" or "Outcome".</param>
    /// <param name="parts">Each row's label and analysis.</param>
    /// <param name="level">The level of the intervals.</param>
    /// <param name="rates">The unit of rates.</param>
    public static Block[] Of(
        string corner, IReadOnlyList<(string Label, GroupAnalysis Analysis)> parts, double level, Rates rates)
    {
        var shown = parts.Take(Table.MostRows).ToList();
        var fits = shown.SelectMany(part => part.Analysis.Fits).ToList();
        var models = fits.Select(fit => fit.Name).Distinct().ToList();

        // Beside several models' rates, their ranges would not fit a line.
        ProportionRange? Range(GroupAnalysis analysis) => models.Count == 1 ? analysis.Lead()?.NewStudy() : null;
        Cell Rate(ModelFit? fit) => fit is { HasEstimates: true } ? Cells.Of(fit.Typical(), rates) : Cells.NoFit;
        Row Row((string Label, GroupAnalysis Analysis) part) => new(
            part.Label,
            [
                Numbers.Count(part.Analysis.Studies.Count),
                Numbers.Count(part.Analysis.Events),
                .. models.Select(model => Rate(part.Analysis.Fits.Named(model))),
                Range(part.Analysis) is { } range ? rates.Range(range) : "",
            ]);

        var under = models is [var only] ? $", under {UserText.Name(only)}" : "";
        var columns =
            models.Select(model => Cells.Column(under.Length > 0 ? "Typical rate" : UserText.Name(model), level));
        var table = new Table(
            Cells.Caption($"The typical rate by {char.ToLowerInvariant(corner[0])}{corner[1..]}{under}", rates),
            corner,
            ["Studies", "Events", .. columns, new("New study", $"{Numbers.Chosen(level)} range")],
            shown.Select(Row));
        var partial = fits.Where(Answer.IsOfBulk).Select(Names.Of).Distinct().ToList();
        var notes = Paragraph.Note(
        [
            partial.Count > 0 ? $"In {Names.List(partial)} it is that of the studies that are not extreme." : null,
            .. Cells.Notes(fits.Select(fit => fit.Typical())),
            Table.LeftOut(shown.Count, parts.Count, "rows"),
        ]);
        return [table, notes];
    }

    /// <summary>How far the typical rates lie apart, with no full stop; null with fewer than two.</summary>
    /// <param name="things">What the parts are: "groups" or "outcomes".</param>
    /// <param name="preposition">What goes before a part's label.</param>
    /// <param name="parts">Each part's label and analysis.</param>
    /// <param name="rates">The unit of rates.</param>
    public static string? Span(
        string things, string preposition, IReadOnlyList<(string Label, GroupAnalysis Analysis)> parts, Rates rates)
    {
        var model = LeadingModel(parts.Select(part => part.Analysis));
        var fitted = parts
            .Select(part => (part.Label, Rate: part.Analysis.Fits.Named(model).Centre()))
            .Where(part => part.Rate is not null)
            .OrderBy(part => part.Rate)
            .ToList();
        return fitted is not [var low, .., var high] ? null
            : $"Across {Numbers.Count(fitted.Count)} {things}, the typical rate runs from {rates.Of(low.Rate!.Value)} "
                + $"{preposition} {low.Label} to {rates.InWords(high.Rate!.Value)} {preposition} {high.Label}";
    }

    /// <summary>The name of the first chosen model that could be fitted to any of some analyses.</summary>
    public static string? LeadingModel(IEnumerable<GroupAnalysis> analyses) => analyses
        .SelectMany(analysis => analysis.Fits)
        .GroupBy(fit => fit.Name)
        .FirstOrDefault(model => model.Any(fit => fit.HasEstimates))?.Key;
}
