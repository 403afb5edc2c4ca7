using XtRem.Reports.Drawing;

namespace XtRem.Reports.Documents;

/// <summary>
/// What a report says, before it is laid out as text or HTML. Every string in it is plain text, in which
/// <see cref="UserText.Name"/> may have marked a user's name for something.
/// </summary>
/// <param name="Title">The page's title. The text has none.</param>
/// <param name="Blocks">The content, from top to bottom.</param>
internal sealed record Document(string Title, IReadOnlyList<Block> Blocks);

/// <summary>A part of a <see cref="Document"/>.</summary>
internal abstract record Block
{
    /// <summary>Whether it has nothing to say. Such a block is not laid out, and nor is a section of them.</summary>
    public abstract bool IsEmpty { get; }
}

/// <summary>How much room a section gets.</summary>
internal enum Prominence
{
    /// <summary>A heading with its content below.</summary>
    Ordinary,

    /// <summary>A short answer. In text it stands beside its heading.</summary>
    Brief,

    /// <summary>A whole group, outcome or scenario, with sections of its own.</summary>
    Chapter,
}

/// <summary>Blocks under a heading.</summary>
internal sealed record Section(string Heading, IReadOnlyList<Block> Blocks) : Block
{
    public Prominence Prominence { get; init; }

    /// <summary>Whether it is folded away in HTML, and left out of the text unless that is verbose.</summary>
    public bool IsDetail { get; init; }

    public override bool IsEmpty => Blocks.All(block => block.IsEmpty);

    /// <summary>A section with nothing to say.</summary>
    public static Section None { get; } = new("", []);

    public static Section Brief(string heading, params IEnumerable<Block> blocks) =>
        new(heading, [.. blocks]) { Prominence = Prominence.Brief };

    public static Section Chapter(string heading, params IEnumerable<Block> blocks) =>
        new(heading, [.. blocks]) { Prominence = Prominence.Chapter };

    public static Section Detail(string heading, params IEnumerable<Block> blocks) =>
        new(heading, [.. blocks]) { IsDetail = true };
}

/// <summary>How a paragraph is set.</summary>
internal enum Voice
{
    Plain,

    /// <summary>The answer itself.</summary>
    Lead,

    /// <summary>Small print.</summary>
    Note,

    /// <summary>Text to copy into a manuscript.</summary>
    Quoted,

    /// <summary>A command to copy into a terminal.</summary>
    Command,
}

/// <summary>Sentences that run on.</summary>
internal sealed record Paragraph(string Text, Voice Voice = Voice.Plain) : Block
{
    public override bool IsEmpty => Text.Length == 0;

    /// <summary>The sentences that are not null, as one paragraph.</summary>
    public static Paragraph Of(params IEnumerable<string?> sentences) =>
        new(string.Join(" ", sentences.Where(sentence => !string.IsNullOrEmpty(sentence))));

    /// <summary>The sentences that are not null, as small print.</summary>
    public static Paragraph Note(params IEnumerable<string?> sentences) => Of(sentences) with { Voice = Voice.Note };
}

/// <summary>A list, with one item to a line.</summary>
internal sealed record Bullets(IReadOnlyList<string> Items) : Block
{
    public override bool IsEmpty => Items.Count == 0;
}

/// <summary>Names with a value each, where a value may be long.</summary>
internal sealed record Facts(IReadOnlyList<(string Name, string Value)> Items) : Block
{
    public override bool IsEmpty => Items.Count == 0;

    /// <summary>The facts that have a value.</summary>
    public static Facts Of(params IEnumerable<(string Name, string? Value)> items) =>
        new([.. items.Where(item => item.Value is not null).Select(item => (item.Name, item.Value!))]);
}

/// <summary>An error, a warning or a note, which stands beside what it concerns.</summary>
/// <param name="Severity">Which of the three it is.</param>
/// <param name="Text">The message.</param>
/// <param name="Code">The code under which the manual lists it, if any.</param>
internal sealed record Alert(Severity Severity, string Text, string? Code = null) : Block
{
    /// <summary>The models that it concerns, where the report has several.</summary>
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>"Note", or "Warning (xt-rem, rem)".</summary>
    public string Label => (Severity == Severity.Info ? "Note" : Names.Capital(Severity.Name()))
        + (Models.Count > 0 ? $" ({string.Join(", ", Models)})" : "");

    public override bool IsEmpty => false;
}

/// <summary>A figure. The text leaves it out.</summary>
internal sealed record Picture(Chart Chart) : Block
{
    public override bool IsEmpty => false;
}
