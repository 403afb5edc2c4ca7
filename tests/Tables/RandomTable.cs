using System.Globalization;
using System.Text;

namespace XtRem.Tests.Tables;

/// <summary>Random studies, written in a random dialect, with what a reader must make of them.</summary>
internal sealed class RandomTable
{
    private static readonly string[] Names =
    [
        "Bach",
        "Müller",
        "O'Neil, J",
        "Đorđević",
        "de la Cruz; Lee",
        "5\" catheter",
        "\"Big\" trial",
        "Totaro",
        "李",
        "Cases in 40 patients",
        "A|B",
    ];
    private readonly Random random;

    public RandomTable(int seed)
    {
        random = new Random(seed);
        var separator = Pick(',', ';', '\t', '|', ' ', 'x');
        var oneCell = random.Next(5) == 0;
        var (events, total) = Pick(
            ("events", "total"),
            ("Cases", "Sample size"),
            ("xi", "ni"),
            ("n", "N"),
            ("Deaths (n)", "No. of patients"),
            ("r", "n"),
            ("NUM", "DENOM"));
        string[] header =
        [
            Pick("study", "Author", "Trial name"),
            oneCell ? Pick("n/N", "Events/Total") : events,
            oneCell ? "Country" : total,
            "year",
            "Rate (%)",
        ];
        var order = Enumerable.Range(0, random.Next(3, 6)).ToArray();
        random.Shuffle(order);
        var number = Pick<Func<long, string>>(
            n => Format(n, "0"),
            n => Format(n, "0.0"),
            n => Format(n, "#,0").Replace(',', ' '),
            n => Format(n, "0.########e+00"));
        var rows = new List<string[]>();
        if (random.Next(3) == 0)
        {
            rows.Add([Pick("Table 2. Deaths, by trial", "Events in patients; 1990, 2020", "Exported 2024-03-12")]);
            rows.AddRange(Enumerable.Repeat<string[]>([], random.Next(2)));
        }

        void Add(params string[] cells) => rows.Add([.. order.Select(column => cells[column])]);
        void AddCounts(string label, string r, string n) =>
            Add(
                label,
                oneCell ? $"{r}/{n}" : r,
                oneCell ? "Peru" : n,
                label == "Total" ? "NA" : "2001",
                separator == ';' ? "2,5" : "2.5");
        Add(header);
        for (var left = random.Next(1, 12); left > 0; left--)
        {
            var label = $"{Pick(Names)} {Format(random.Next(1950, 2030), "0")}";
            var n = random.NextInt64(1, Pick(10, 1000, 10_000_000));
            if (random.Next(6) == 0)
            {
                AddCounts(label, Pick("NA", "NR", separator == ' ' ? "." : ""), number(n));
                SkippedRows.Add(rows.Count);
                rows.AddRange(Enumerable.Repeat<string[]>([], random.Next(2)));
            }

            Studies.Add(new Study(label, random.NextInt64(n + 1), n));
            AddCounts(label, number(Studies[^1].Events), number(n));
        }

        if (random.Next(3) == 0)
        {
            AddCounts("Total", number(Studies.Sum(study => study.Events)), number(Studies.Sum(study => study.Total)));
            SkippedRows.Add(rows.Count);
        }

        if (random.Next(3) == 0)
        {
            rows.Add([Pick("NR, not reported; NA, not available", "* Counts of events in all patients")]);
            SkippedRows.Add(rows.Count);
        }

        Text = Write(rows, separator == 'x' ? '\t' : separator);
        var encoding = Pick(Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.BigEndianUnicode);
        Bytes = separator == 'x'
            ? Xlsx.Of([.. rows.Select(row => row.Select(AsCell).ToArray())])
            : [.. encoding.GetPreamble(), .. encoding.GetBytes(Text)];
    }

    public List<Study> Studies { get; } = [];

    public List<int> SkippedRows { get; } = [];

    public string Text { get; }

    public byte[] Bytes { get; }

    private static string Format(long number, string format) => number.ToString(format, CultureInfo.InvariantCulture);

    private object AsCell(string text) =>
        random.Next(4) > 0 && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : text;

    private string Write(List<string[]> rows, char separator)
    {
        var quoteAll = random.Next(3) == 0;
        var joint = separator + Pick("", "", " ");
        var escaped = separator == ' ' ? "\\\"" : "\"\"";
        var lineEnd = Pick("\n", "\r\n", "\r");
        string Cell(string text) =>
            quoteAll || text.Contains(separator) || text.StartsWith('"')
                ? $"\"{text.Replace("\"", escaped, StringComparison.Ordinal)}\""
                : text;

        // Titles and footnotes are typed as they are, without quotes.
        return string.Join(lineEnd, rows.Select(row => row.Length == 1 ? row[0] : string.Join(joint, row.Select(Cell))))
            + Pick("", lineEnd);
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
