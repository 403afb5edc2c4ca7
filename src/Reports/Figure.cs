namespace XtRem.Reports;

/// <summary>One figure of a report.</summary>
/// <param name="FileName">
/// A name such as <c>forest.svg</c>: unique among a result's figures, and made of a–z, digits and hyphens.
/// </param>
/// <param name="Caption">The title, and how to read the figure, as plain text.</param>
/// <param name="AlternativeText">What the figure shows, as plain text for a reader who cannot see it.</param>
/// <param name="Svg">A complete SVG document, with no script and no outside reference.</param>
public sealed record Figure(string FileName, string Caption, string AlternativeText, string Svg)
{
    /// <summary>The file name and the caption.</summary>
    public override string ToString() => $"{FileName}: {Caption}";
}
