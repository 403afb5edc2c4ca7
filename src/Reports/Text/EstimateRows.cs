namespace XtRem.Reports;

/// <summary>
/// Lays estimates and their intervals into a table, and explains the signs that this took. With one method, an interval stands beside its estimate.
/// With several, each has a row of its own, and so does a posterior, whose interval belongs to its median.
/// </summary>
internal sealed class EstimateRows
{
    private readonly List<Estimate> estimates;
    private readonly List<MethodKind> methods;
    private readonly string level;

    /// <summary>Prepares for all the estimates that a table will show.</summary>
    public EstimateRows(IEnumerable<Estimate?> shown, double level)
    {
        estimates = [.. shown.OfType<Estimate>()];
        methods = [.. estimates.SelectMany(estimate => estimate.Intervals).Select(interval => interval.Method).Distinct().Order()];
        this.level = Numbers.Chosen(level);
    }

    /// <summary>"with 95% profile likelihood intervals", after a space; empty where there are no intervals.</summary>
    public string WithIntervals => methods.Count == 0 ? "" : $" with {level} {(IsStacked ? "" : Names.Of(methods[0]) + " ")}intervals";

    private bool IsStacked => methods is not ([] or [not MethodKind.Posterior]);

    /// <summary>The columns of an estimate and its interval. Where no interval will follow, the title is heading enough.</summary>
    public ColumnGroup Columns(string title, bool hasIntervals = true) => new(title, new(hasIntervals ? "estimate" : ""), new($"{level} interval", IsNumber: false));

    /// <summary>Adds a row of estimates, after any leading cells. <paramref name="absent"/> gives the text for a position that has no estimate.</summary>
    public void Add(TextTable table, string label, string[][] leading, IReadOnlyList<Estimate?> row, Func<int, string> absent)
    {
        table.Add(label, [.. leading, .. row.Select((estimate, i) => estimate is null ? [absent(i)] : new[]
        {
            estimate.Value is null ? Limits.Absent : Limits.Text(estimate),
            !IsStacked && estimate.Intervals is [var only] ? Limits.Text(estimate.Target, only) : "",
        })]);

        var indent = new string(' ', label.Length - label.TrimStart().Length + 2);
        foreach (var method in IsStacked ? methods : [])
        {
            var name = method == MethodKind.Posterior ? "posterior, with median" : method.Name();
            table.Add(indent + name, [.. leading.Select(_ => Array.Empty<string>()), .. row.Select(estimate => Cells(estimate, method))]);
        }
    }

    /// <summary>Explains each sign that the estimates needed.</summary>
    public void WriteKey(TextPage page)
    {
        if (estimates.Any(Limits.IsMarked))
        {
            page.Item(Limits.Mark + " ", Names.Capital(Limits.MarkMeaning) + ".");
        }

        if (Has(LimitStatus.Unbounded))
        {
            page.Paragraph("\"unbounded\": no value on that side could be ruled out.");
        }

        if (Has(LimitStatus.Failed))
        {
            page.Paragraph("\"failed\": the limit could not be computed.");
        }
    }

    private static string[] Cells(Estimate? estimate, MethodKind method) =>
        estimate?.Intervals.FirstOrDefault(interval => interval.Method == method) is { } found
            ? [found.Median is { } median ? Numbers.Of(estimate.Target, median) : "", Limits.Text(estimate.Target, found)]
            : [];

    private bool Has(LimitStatus status) =>
        estimates.SelectMany(estimate => estimate.Intervals).Any(interval => interval.Lower.Status == status || interval.Upper.Status == status);
}
