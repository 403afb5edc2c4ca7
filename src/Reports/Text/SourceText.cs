using XtRem.Reports.Content;
using XtRem.Reports.Documents;

namespace XtRem.Reports;

/// <summary>What the command says on standard error of its input, before there is a result.</summary>
internal static class SourceText
{
    public static void Write(TextPage page, TableSource? source) => page.Write(Paragraph.Of(Input.Source(source)));

    public static void WriteNotices(TextPage page, IReadOnlyList<SkippedRow> skipped, IEnumerable<string> notices) =>
        page.Write([.. Input.Notices(notices), .. Input.LeftOut(skipped)]);
}
