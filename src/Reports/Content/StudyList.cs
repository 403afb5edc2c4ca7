using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>The studies: in a sentence, and one by one.</summary>
internal static class StudyList
{
    // A longer list of studies with no events tells a reader nothing more.
    private const int MostExact = 20;

    public static string Counts(View view)
    {
        if (view.StudyCount == 0)
        {
            return "There are no studies to analyse.";
        }

        var analysis = view.Analysis;
        var span = analysis.Studies.Select(observed => observed.Study.Proportion).Span(view.Rates.Of);
        return $"{Numbers.Count(view.StudyCount, "study", "studies")}, "
            + $"{Numbers.Count(analysis.Events, "event", "events")} "
            + $"among {Numbers.Count(analysis.Total, "patient", "patients")}; "
            + $"observed {(view.StudyCount == 1 ? "rate" : "rates")} {span}{view.Rates.Unit}.";
    }

    /// <summary>
    /// The table of studies. It is no detail where there is nothing to pool, and so little else to report.
    /// </summary>
    public static Section Of(View view)
    {
        var rates = view.Rates;
        var fits = view.Fitted.Where(fit => fit.Studies.Count == view.StudyCount).ToList();
        var shrinking = fits.Take(1).ToList();
        Row Row(ObservedStudy observed, int index) => new(
            UserText.Name(observed.Study.Label),
            [
                Numbers.Counts(observed.Study.Events, observed.Study.Total),
                new(rates.Of(observed.Study.Proportion), rates.Range(observed.Interval)),
                .. shrinking.Select(fit => fit.Studies[index].Shrunken is { } rate ? rates.Of(rate) : Limits.Absent),
                .. fits.Select(fit => Extreme(fit.Studies[index])),
            ]);

        Column[] columns =
        [
            "Events/total",
            new("Observed", "rate", $"exact {view.Level} interval"),
            .. shrinking.Select(fit => new Column("Shrunken", Names.Of(fit))),
            .. fits.Select(fit => new Column("Extreme", Names.Of(fit))),
        ];
        var rows = view.Analysis.Studies.Take(Table.MostRows).Select(Row);
        var hasChances = fits.SelectMany(fit => fit.Studies).Any(study => study.TailProbability is not null);
        var notes = Paragraph.Note(
            shrinking.Count > 0
                ? "A shrunken rate estimates the study's true one with the help of the other studies."
                : null,
            hasChances ? "\"Extreme\" is the probability that the study belongs to a tail." : null,
            Table.LeftOut(Table.MostRows, view.StudyCount, "studies"));
        var table = new Table(Cells.Caption("The studies", rates), "Study", columns, rows);
        return new("Studies", [table, notes]) { IsDetail = !HasNothingToPool(view) };
    }

    private static bool HasNothingToPool(View view)
    {
        var isUniform = view.Analysis.Events == 0 || view.Analysis.Events == view.Analysis.Total;
        return view.StudyCount <= MostExact && (view.StudyCount == 1 || isUniform)
            && view.Lead?.PosteriorPrediction is null;
    }

    private static Cell Extreme(StudyFit study) => study switch
    {
        { TailProbability: { } chance } => Numbers.Chance(chance),
        { InTail: { } inTail } => inTail ? "yes" : "no",
        _ => "",
    };
}
