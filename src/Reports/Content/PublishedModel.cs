using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>The paper's XT-REM beside the answer, and whether it suits the table.</summary>
internal static class PublishedModel
{
    private const string FewExceedances = "few-exceedances";

    // The warnings under which no interval repairs the model, the gravest first.
    private static readonly (string Code, string Reason)[] Misfits =
    [
        ("no-events", "its studies have no events, or only events"),
        ("other-tail", "the extreme studies lie on the other side"),
        ("threshold-in-bulk", "the threshold cuts into ordinary variation"),
        ("no-exceedances", "no study is past the threshold"),
        ("sparse-counts", "many studies have too few events (or non-events) for it"),
        ("noisy-exceedances", "chance alone could put some studies past the threshold"),
        ("automatic-threshold", "the threshold was taken from the data"),
    ];

    // The verdict and the signs on the figures say as much as these do.
    private static readonly string[] Evident = [FewExceedances, "quantile-capped", "quantile-in-bulk"];

    /// <summary>Whether the verdict on suitability stands in for a diagnostic.</summary>
    public static bool Judges(Diagnostic diagnostic) =>
        diagnostic.Severity == Severity.Error
        || Evident.Contains(diagnostic.Code)
        || Misfits.Any(misfit => misfit.Code == diagnostic.Code);

    public static Section Of(View view) =>
        Section.Brief("Published XT-REM", view.Published is { } fit ? Describe(view, fit) : []);

    private static Block[] Describe(View view, ModelFit fit)
    {
        if (fit.Pooled() is not { } pooled || fit is not { Threshold: { } threshold, TailCount: { } past })
        {
            var causes = fit.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error);
            return
            [
                Paragraph.Of(["It does not suit this table.", .. causes.Select(cause => UserText.Safe(cause.Message))]),
            ];
        }

        var tail = Percentiles.InTail(fit);
        var where = $"{Names.Past(fit.Tail)} {view.Rates.Threshold(threshold)}";
        var method = pooled.MainInterval() is { } interval ? $", by {interval.Method.Name()}" : "";
        return
        [
            new Paragraph(
                $"The {Numbers.Count(view.StudyCount - past)} studies not {where} pool to "
                    + $"{view.Quote(pooled)}{method}."),
            Paragraph.Of(
                tail.Count == 0
                    ? null
                    : $"Among the {Numbers.Count(past)} {where}, {Percentiles.InWords(view, tail)}."),
            new Paragraph(Verdict(fit)),
            Paragraph.Note(Limits.Key([pooled, .. tail])),
        ];
    }

    private static string Verdict(ModelFit fit)
    {
        var codes = fit.Diagnostics
            .Where(diagnostic => diagnostic.Severity == Severity.Warning)
            .Select(diagnostic => diagnostic.Code)
            .ToHashSet();
        var reasons = Misfits.Where(misfit => codes.Contains(misfit.Code)).Select(misfit => misfit.Reason).ToList();
        var reservation = codes.Contains(FewExceedances) ? ", but its tail rests on few studies" : "";
        return reasons.Count > 0
            ? $"It does not suit this table: {string.Join("; ", reasons)}."
            : $"It suits this table as far as its checks show{reservation}.";
    }
}
