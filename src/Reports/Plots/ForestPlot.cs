using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>
/// The forest plot of one analysis or of several groups: whole, or in parts of a page each that share one axis.
/// </summary>
internal sealed class ForestPlot
{
    /// <summary>
    /// The most studies that one plot lists. At 300 dpi they are 28,000 pixels high, near what viewers open.
    /// </summary>
    public const int MostStudies = 500;

    private readonly IReadOnlyList<Subject> sections;

    // The analysis of the last diamond, whose line and distribution are drawn; none for groups that were not pooled.
    private readonly Subject? overall;
    private readonly List<Row[]> blocks = [];
    private readonly Study[] studies;
    private readonly int listed;
    private readonly Scale scale;

    private ForestPlot(IReadOnlyList<Subject> all, Subject? overall, IEnumerable<Row> comparisons, int most)
    {
        (sections, this.overall, GroupCount) = ([.. all.Take(Subject.MostGroups)], overall, all.Count);
        studies = [.. all.SelectMany(section => section.Studies)];
        var weights = ForestRows.Classical(studies, First.Settings.Level)?.Weights;
        var heaviest = weights?.Max() ?? 0;
        var sample = Math.Min(most / sections.Count, RowPanel.PageRows);
        var limit = sections.Sum(section => section.Studies.Count) <= most ? most : most / sections.Count;
        var offset = 0;
        foreach (var section in sections)
        {
            var indices = ForestRows.Listed(section, limit, sample);
            AddSection(section,
                [.. indices.Select(index => ForestRows.Study(section, index, weights?[offset + index], heaviest))]);
            (offset, listed) = (offset + section.Studies.Count, listed + indices.Count);
        }

        Row[] closing =
            [.. overall is null ? [] : ForestRows.Summary(overall, "Overall", predictions: true), .. comparisons];
        if (IsGrouped && closing.Length > 0)
        {
            closing[0] = closing[0] with { SpaceAbove = 12 };
        }

        blocks[^1] = [.. blocks[^1], .. closing];
        var title = First.Rates.Per is null ? "Proportion" : "Events";
        scale = RowPanel.ScaleFor(title, AllRows, Thresholds, First.Rates);
    }

    /// <summary>All rows in one figure, however long.</summary>
    public Chart Whole => Page(AllRows);

    /// <summary>The same on as many pages as it takes.</summary>
    public IEnumerable<Chart> Parts => Pages.Of(blocks, Page);

    private Row[] AllRows => [.. blocks.SelectMany(rows => rows)];

    private int GroupCount { get; }

    private bool IsGrouped => !ReferenceEquals(First, overall);

    private Subject First => sections[0];

    private IEnumerable<Subject> Subjects => sections.Append(overall).OfType<Subject>().Distinct();

    /// <summary>Automatic thresholds differ between groups, and then no one line can stand for them.</summary>
    private double[] Thresholds =>
        sections.SelectMany(section => section.Thresholds).Distinct().ToArray() is [var only] ? [only] : [];

    /// <summary>The plot of one analysis, which lists up to <paramref name="most"/> studies.</summary>
    public static ForestPlot Of(Subject subject, int most) => new([subject], subject, [], most);

    public static ForestPlot OfGroups(AnalysisResult result, IReadOnlyList<Subject> groups, Subject? overall) =>
        new(groups, overall, ForestRows.Comparisons(result), MostStudies);

    private void AddSection(Subject section, Row[] rows)
    {
        var name = section.Analysis.Group ?? "";
        foreach (var (index, piece) in Pages.Evenly(rows).Index())
        {
            blocks.Add(IsGrouped && index == 0 ? [Row.Heading(name), .. piece] : piece);
        }

        if (IsGrouped)
        {
            blocks[^1] = [.. blocks[^1], .. ForestRows.Summary(section, "Subtotal", predictions: overall is null)];
        }
    }

    private Chart Page(IReadOnlyList<Row> rows)
    {
        var last = ReferenceEquals(rows[^1], blocks[^1][^1]);
        var (lead, rates) = (overall?.Lead, First.Rates);
        (double Value, Ink Ink)[] centre =
            lead.Centre() is { } value ? [(value, overall!.InkOf(lead!) with { Dashes = LineStyle.Dot })] : [];
        var unit = rates.Per is null ? "Proportion" : Names.Capital(rates.Unit.Trim());
        var panel = new RowPanel(scale, ("Study", "Events/total", $"{unit} ({First.Level} interval)"), Continued(rows))
        {
            Measured = AllRows,
            Before = ForestColumns.Before(First.Options, studies),
            After = ForestColumns.After(First),
            Rules = [.. Thresholds.Select(threshold => (threshold, Ink.Threshold)), .. centre],
            Strip = last ? Strip() : null,
        };
        var caption = $"Each study's observed proportion, with its exact (Clopper–Pearson) {First.Level} interval."
            + (Subjects.Any(subject => subject.Fitted.Count > 0) ? "" : " No model could be fitted.");
        return new("forest", "Forest plot", caption, Description(), [panel])
        {
            NeedsTitle = false,
            Key = [.. Key(rows), .. centre.Select(rule => KeyEntry.Line($"Overall ({lead!.Name})", rule.Ink))],
            Notes = [.. Extent(), .. last ? Notes() : [], .. rows.Select(row => row.Value).MarkNote()],
        };
    }

    /// <summary>A page that starts inside a group repeats that group's heading.</summary>
    private IReadOnlyList<Row> Continued(IReadOnlyList<Row> rows)
    {
        var earlier = AllRows.TakeWhile(row => !ReferenceEquals(row, rows[0]));
        var heading = rows[0].Kind == RowKind.Heading
            ? null
            : earlier.LastOrDefault(row => row.Kind == RowKind.Heading);
        return heading is null ? rows : [Row.Heading($"{heading.Label} (continued)"), .. rows];
    }

    private DensityStrip? Strip()
    {
        if (overall?.Lead is not { } lead || lead.ShareBelow() is not { } below)
        {
            return null;
        }

        var what = lead.SplitsStudies() ? "rates" : "true rates";
        return new($"Fitted distribution of {what} ({lead.Name})", below, overall.InkOf(lead));
    }

    private string Description()
    {
        var whole = overall ?? First;
        string Answer(ModelFit fit) => fit.Typical() is { } typical
            ? $" {Names.Capital(fit.CentreName())} under {fit.Name}: "
                + $"{whole.Rates.WithInterval(typical)}{whole.Rates.Unit}."
            : "";
        var groups = IsGrouped ? $"{Numbers.Count(GroupCount, "group", "groups")} with " : "";
        return overall is null
            ? $"Forest plot of {groups}{Numbers.Count(studies.Length, "study", "studies")}."
            : $"Forest plot of {groups}{overall.Overview}{string.Concat(overall.Fitted.Select(Answer))}";
    }

    private IEnumerable<KeyEntry> Key(IReadOnlyList<Row> rows)
    {
        yield return KeyEntry.Point(studies.Length > 1 ? "Study, sized by weight" : "Study", Ink.Study);
        if (rows.Any(row => row.Ink == Ink.Tail))
        {
            var names = sections.Select(section => section.ExtremeName).Where(name => name.Length > 0).Distinct();
            yield return KeyEntry.Point(string.Join(", or: ", names), Ink.Tail);
        }

        foreach (var lead in sections.Where(section => section.Lead is not null)
            .DistinctBy(section => section.Lead!.Name))
        {
            if (rows.Any(row => row.Ring?.Ink == lead.InkOf(lead.Lead!)))
            {
                yield return KeyEntry.Ring($"Shrunken estimate ({lead.Lead!.Name})", lead.InkOf(lead.Lead));
            }
        }

        if (Thresholds is [var threshold])
        {
            yield return KeyEntry.Line($"Threshold, {First.Rates.Threshold(threshold)}", Ink.Threshold);
        }
    }

    private IEnumerable<string> Extent()
    {
        if (listed < sections.Sum(section => section.Studies.Count))
        {
            yield return $"Only {Numbers.Count(listed)} of the {Numbers.Count(studies.Length)} studies are shown: "
                + "the lowest, "
                + "the highest, and others at even steps of rank. The pooled estimates use all of them.";
        }

        foreach (var note in Pages.LeftOut(GroupCount, "groups"))
        {
            yield return note;
        }
    }

    private IEnumerable<string> Notes()
    {
        ModelFit[] fits = [.. Subjects.SelectMany(subject => subject.Fitted).Where(fit => fit.Typical() is not null)];
        string[] diamonds = [.. fits.Select(Diamond).Distinct()];
        var sorter = sections.Select(section => section.Sorter).FirstOrDefault(fit => fit is not null);
        var within = IsGrouped ? ", within the study's group" : "";
        string[] sentences =
        [
            "Studies have exact intervals.",
            .. diamonds.Length == 0 ? [] : new[] { $"Diamonds: {string.Join("; ", diamonds)}." },
            .. (overall ?? First).Lead.SettingNote("They are"),
            .. sorter is null ? [] : new[] { $"The probability of being extreme is that of {sorter.Name}{within}." },
            .. studies.Length < 2
                ? []
                : new[] { "Weight, I² and τ² are those of the classical random-effects model (logits, REML)." },
        ];
        return [string.Join(" ", sentences)];
    }

    private static string Diamond(ModelFit fit)
    {
        var interval = fit.Typical()!.MainInterval() switch
        {
            null => "",
            { Method: MethodKind.Posterior } => " (posterior median and credible interval)",
            { Method: var method } => $" (interval by {Names.Of(method)})",
        };
        return $"{fit.Name}'s {fit.CentreName()}{interval}";
    }
}
