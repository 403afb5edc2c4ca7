using XtRem.Reports.Documents;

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
        ProportionRange? Range(GroupAnalysis analysis) => models.Count == 1 ? Answer.Range(analysis.Lead()) : null;
        Cell Rate(ModelFit? fit) => fit is { HasEstimates: true } ? Cells.Of(fit.Typical(), rates) : Cells.NoFit;
        Row Row((string Label, GroupAnalysis Analysis) part) => new(
            part.Label,
            [
                Numbers.Count(part.Analysis.Studies.Count),
                Numbers.Count(part.Analysis.Events),
                .. models.Select(model => Rate(part.Analysis.Fits.Named(model))),
                Range(part.Analysis) is { } range ? rates.Range(range) : "",
            ]);

        var newStudy = new Column("New study", $"{Numbers.Chosen(level)} range");
        var table = new Table(
            Cells.Caption($"The typical rate by {corner.ToLowerInvariant()}", rates),
            corner,
            ["Studies", "Events", .. models.Select(model => Cells.Column(UserText.Name(model), level)), newStudy],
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
}
