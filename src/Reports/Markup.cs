using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace XtRem.Reports;

/// <summary>
/// HTML or SVG that is safe to emit. The literal parts of <c>Markup.Of($"…")</c> are markup, and every string put into
/// it is escaped, so users' text cannot become markup by an oversight.
/// </summary>
internal sealed class Markup
{
    private readonly string source;

    private Markup(string source) => this.source = source;

    public static Markup Empty { get; } = new("");

    public static Markup Of(Template template) => new(template.Source.ToString());

    public static Markup Text(string text) => Of($"{text}");

    /// <summary>
    /// A user's name for something, isolated so that right-to-left script does not reorder what stands beside it.
    /// </summary>
    public static Markup Name(string name) => Of($"<bdi>{name}</bdi>");

    /// <summary>Text in which <see cref="UserText.Name"/> may have marked users' names.</summary>
    public static Markup Prose(string text) =>
        Of($"{UserText.Pieces(text).Select(piece => piece.IsName ? Name(piece.Text) : Text(piece.Text))}");

    /// <summary>Markup that is part of this library, such as its style sheet.</summary>
    public static Markup Trusted(string source) => new(source);

    public override string ToString() => source;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Source { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => Source.Append(markup);

        public void AppendFormatted(Markup markup) => Source.Append(markup.source);

        public void AppendFormatted(IEnumerable<Markup> parts) => Source.AppendJoin("", parts);

        /// <summary>A coordinate, to a tenth of a pixel.</summary>
        public void AppendFormatted(double number) =>
            Source.Append((Math.Round(number, 1) + 0.0).ToString(CultureInfo.InvariantCulture));

        // WebUtility.HtmlEncode also turns accented letters into entities, which makes the file harder to search.
        public void AppendFormatted(string text)
        {
            foreach (var character in UserText.Safe(text))
            {
                _ = character switch
                {
                    '&' => Source.Append("&amp;"),
                    '<' => Source.Append("&lt;"),
                    '>' => Source.Append("&gt;"),
                    '"' => Source.Append("&quot;"),
                    _ => Source.Append(character),
                };
            }
        }
    }
}
