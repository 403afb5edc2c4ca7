using System.Globalization;

namespace XtRem.Tables;

/// <summary>A percentage or a fraction as it is printed.</summary>
/// <param name="Figure">The number, without its sign.</param>
/// <param name="Decimals">The number of places after its decimal mark.</param>
/// <param name="HasSign">Whether it has a percent sign.</param>
internal readonly record struct PrintedShare(double Figure, int Decimals, bool HasSign)
{
    // A computed share is off by about 1e-15 of itself, which this allows for.
    private const double Noise = 1e-13;

    public static PrintedShare? Of(Cell cell, CountText parsed)
    {
        if (parsed is not { Form: CountForm.Number or CountForm.Percentage, Share: null })
        {
            return null;
        }

        var parts = CountText.Fold(cell.Text).Split('e', 'E');
        var mark = parts[0].LastIndexOfAny(['.', ',']);
        var decimals = mark < 0 ? 0 : parts[0][(mark + 1)..].Count(char.IsAsciiDigit);
        var exponent = parts is [_, var power]
            && short.TryParse(power.TrimEnd('%'), CultureInfo.InvariantCulture, out var shift)
            ? shift
            : 0;
        return new(parsed.First.Value, decimals - exponent, parsed.Form == CountForm.Percentage);
    }

    /// <summary>The nearest count. Decimal arithmetic keeps 14.5% of 100 on its half, which then rounds up.</summary>
    public long Nearest(long total, double whole) =>
        (long)Math.Round((decimal)Figure * total / (decimal)whole, MidpointRounding.AwayFromZero);

    /// <summary>How many counts among the total would be printed as this figure.</summary>
    public long Sources(long total, double whole)
    {
        var slack = (0.5 * Math.Pow(10, -Decimals)) + (Noise * Figure);
        var lowest = Math.Max(0, Math.Ceiling((Figure - slack) * total / whole));
        var highest = Math.Min(total, Math.Floor((Figure + slack) * total / whole));
        return (long)Math.Max(0, highest - lowest + 1);
    }

    public bool IsExact(long total, double whole) =>
        Math.Abs((whole * Nearest(total, whole) / total) - Figure) <= Noise * Figure;
}

/// <summary>A column of percentages or fractions, checked against the scale that was asked for.</summary>
/// <param name="IsPercent">Whether figures without a sign are percentages.</param>
/// <param name="IsUnrounded">
/// Whether the column was computed to full precision, so that its 0.25 is exactly that.
/// </param>
internal sealed record ShareColumn(bool IsPercent, bool IsUnrounded)
{
    // No paper prints this many decimals; a spreadsheet that divides does.
    private const int UnroundedDecimals = 9;

    public static ShareColumn Of(Table table, ChosenColumns columns, List<string> notices)
    {
        var entries = table.RowsButSummaries(columns).Select(row => Entry.Of(row, columns)).OfType<Entry>().ToList();
        var isPercent = columns.Layout == CountLayout.PercentAndTotal;
        var name = Wording.Quote(columns.Events.Name);
        if (isPercent)
        {
            CheckPercentages(entries, columns.Events, notices);
        }
        else if (entries.FindAll(entry => entry.IsPlainlyPercent) is [var first, ..] others
            && 2 * others.Count >= entries.Count)
        {
            throw new TableException(
                $"The column {name} holds percentages, such as {Wording.Quote(first.Cell.Text)}, and not fractions "
                + "from 0 to 1. "
                + $"Name it with {Option.Percent}.");
        }
        else if (columns.Events.Words.IsPercent && !entries.Exists(entry => entry.Share.HasSign))
        {
            notices.Add(
                $"The column {name} was read as fractions, as asked, although its header speaks of percentages.");
        }

        return new(isPercent, entries.Exists(entry => entry.Share.Decimals >= UnroundedDecimals));
    }

    /// <summary>The figure that stands for all the patients.</summary>
    public double Whole(PrintedShare share) => IsPercent || share.HasSign ? 100 : 1;

    // Figures that are all below 1 may be the percentages of a rare event. Whole counts tell the two scales apart.
    private static void CheckPercentages(List<Entry> entries, Column column, List<string> notices)
    {
        var telling = entries.FindAll(entry => entry.Share.Figure > 0 && entry.Total > 0);
        var bare = telling.FindAll(entry => !entry.Share.HasSign);
        if (bare.Count == 0 || entries.Exists(entry => !entry.Share.HasSign && entry.Share.Figure > 1))
        {
            return;
        }

        // A spreadsheet's 6.4% is 0.064 in a cell that has lost its format.
        if (telling.Find(entry => entry.Share.HasSign) is { } signed)
        {
            throw new TableException(
                $"The column {Wording.Quote(column.Name)} mixes percentages such as {Wording.Quote(signed.Cell.Text)} "
                + $"with figures that may be fractions, such as {Wording.Quote(bare[0].Cell.Text)} in "
                + $"{Wording.Rows(bare.ConvertAll(entry => entry.Row))}. Give every figure its percent sign.");
        }

        var asPercentages = telling.Count(entry => entry.Share.Sources(entry.Total, 100) > 0);
        var asFractions = telling.Count(entry => entry.Share.Sources(entry.Total, 1) > 0);
        if (2 * asPercentages <= telling.Count && asFractions > asPercentages)
        {
            var example = telling.Find(entry => entry.Share.Sources(entry.Total, 100) == 0)!;
            throw new TableException(
                $"The column {Wording.Quote(column.Name)} holds fractions, not percentages: no figure is above 1, and "
                + "no whole count "
                + $"is {Wording.Shorten(example.Cell.Text)}% of {Wording.Number(example.Total)}. Name it with "
                + $"{Option.Fraction}.");
        }

        if (!column.Words.IsPercent)
        {
            notices.Add(
                $"No figure in {Wording.Quote(column.Name)} is above 1. They were read as percentages, as asked; "
                + $"if they are fractions, use {Option.Fraction}.");
        }
    }

    private sealed record Entry(int Row, Cell Cell, PrintedShare Share, long Total)
    {
        // A workbook stores a fraction in a cell that it shows as a percentage, so that cell suits either option.
        public bool IsPlainlyPercent => Cell.Kind != CellKind.Percent && (Share.HasSign || Share.Figure > 1);

        public static Entry? Of(Row row, ChosenColumns columns)
        {
            var cell = row[columns.Events.Index];
            var total = CountText.Parse(row[columns.Total.Index]);
            var count = total.Form == CountForm.Number ? (long)Math.Clamp(total.First.AsCount, 0, Study.MaxTotal) : 0;
            return PrintedShare.Of(cell, CountText.Parse(cell)) is { } share
                ? new(row.Number, cell, share, count)
                : null;
        }
    }
}
