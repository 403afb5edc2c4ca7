using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The studies as points of a scatter plot, with the extreme ones marked and named.</summary>
/// <param name="subject">The analysis.</param>
/// <param name="place">Where the study at a position lies.</param>
internal sealed class StudyPoints(Subject subject, Func<int, (double X, double Y)> place)
{
    /// <summary>More points would only cover each other, and make the file large.</summary>
    public const int Most = 1000;

    // More names would cover the points.
    private const int MostNames = 8;

    private static readonly Ink Ordinary = Ink.Study with { Marker = MarkerType.Circle };

    private readonly ILookup<bool, int> byExtreme = Enumerable.Range(0, subject.Studies.Count)
        .OrderBy(index => subject.Studies[index].Proportion).ToList().Thin(Most).ToLookup(subject.IsExtreme);

    public IEnumerable<string> Notes => LeftOut(subject.Studies.Count);

    public static IEnumerable<string> LeftOut(int count) => count <= Most ? [] :
    [
        $"Only {Numbers.Count(Most)} of the {Numbers.Count(count)} studies are shown: "
            + "the lowest, the highest, and others at even steps of rank.",
    ];

    /// <summary>Adds the points, each with half the width that <paramref name="size"/> gives it.</summary>
    public void Draw(PlotPanel panel, Func<int, double> size)
    {
        (double, double, double) Point(int index) => (place(index).X, place(index).Y, size(index));
        panel.Bubbles(byExtreme[false].Select(Point), Ordinary);
        panel.Bubbles(byExtreme[true].Select(Point), Ink.Tail);
        foreach (var index in byExtreme[true].Count() <= MostNames ? byExtreme[true] : [])
        {
            panel.Name(place(index).X, place(index).Y, Ink.Tail.Sized(size(index)) + 4, subject.Studies[index].Label);
        }
    }

    public IEnumerable<KeyEntry> Key(string ordinary) => byExtreme.OrderBy(kind => kind.Key)
        .Select(kind => KeyEntry.Bubble(kind.Key ? subject.ExtremeName : ordinary, kind.Key ? Ink.Tail : Ordinary));
}
