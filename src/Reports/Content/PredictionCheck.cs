using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>Cross-validation: which model predicts a held-out study best, and which studies surprise it.</summary>
internal static class PredictionCheck
{
    private const double Surprising = 0.05;
    private const int MostNamed = 3;

    // The usual rule for a difference of log scores; its standard error is itself rough.
    private const double ClearErrors = 2;

    // The usual rule again: a smaller lead, summed over all studies, is slight however sure it is.
    private const double LeastThatMatters = 4;

    public static Section Summary(View view)
    {
        var fits = Validated(view);
        if (fits.Count == 0)
        {
            return Section.None;
        }

        var scores = fits.Select(fit => $"{Numbers.Fixed(fit.CrossValidation!.LogScore, 2)} for {Names.Of(fit)}");
        return Section.Brief(
            "Cross-validation",
            Paragraph.Of(
                $"With each study predicted from the others, the log score (higher is better) is {Names.List(scores)}.",
                fits.Count == 1 ? "Add a second count model to compare it with." : null),
            new Bullets([.. view.Analysis.Comparisons.Select(Comparison)]),
            new Paragraph(Surprises(view, fits[0])));
    }

    public static Section Studies(View view)
    {
        static Cell Score(HeldOutStudy study) => new(Numbers.Fixed(study.LogScore, 2), Numbers.PValue(study.PValue));

        var fits = Validated(view);
        var rows = view.Analysis.Studies.Take(Table.MostRows).Select((observed, index) =>
            new Row(
                UserText.Name(observed.Study.Label),
                [.. fits.Select(fit => Score(fit.CrossValidation!.Studies[index]))]));
        var table = new Table(
            "Each study's log score, and how surprising its count is",
            "Study",
            [.. fits.Select(fit => new Column(Names.Of(fit), "log score", "surprise"))],
            rows);
        var note = Paragraph.Note(table.IsEmpty ? null : Table.LeftOut(Table.MostRows, view.StudyCount, "studies"));
        return Section.Detail("Each study predicted from the others", table, note);
    }

    private static List<ModelFit> Validated(View view) =>
        [.. view.Analysis.Fits.Where(fit => fit.CrossValidation?.Studies.Count == view.StudyCount)];

    private static string Comparison(ModelComparison comparison)
    {
        var (lead, error) = (-comparison.Difference, comparison.StandardError);
        var verdict = lead <= ClearErrors * error ? "no clear difference"
            : lead < LeastThatMatters ? "a slight difference"
            : "it predicts better";
        return $"{UserText.Name(comparison.Best)} leads {UserText.Name(comparison.Model)} by {Numbers.Fixed(lead, 2)} "
            + $"(standard error {Numbers.Fixed(error, 2)}): {verdict}.";
    }

    private static string Surprises(View view, ModelFit fit)
    {
        var surprising = fit.CrossValidation!.Studies
            .Where(study => study.PValue < Surprising)
            .OrderBy(study => study.PValue)
            .Select(study => $"{Names.Label(study.Label)} ({Numbers.PValue(study.PValue)})")
            .ToList();
        var rule = $"{Names.Of(fit)} at p < {Numbers.Exact(Surprising)}";
        return surprising.Count == 0
            ? $"No study surprises {rule}."
            : $"{Numbers.Count(surprising.Count, "study surprises", "studies surprise")} {rule}, as up to "
                + $"{Numbers.Chosen(Surprising)} of studies do by chance: {Names.Few(surprising, MostNamed)}.";
    }
}
