namespace XtRem.Core;

/// <summary>Where to start looking for a distant point that gives the same data.</summary>
internal static class TwinStarts
{
    // The descents from mirrored points, and those from scattered ones.
    private const int Mirrored = 4, Scattered = 18;

    // Most scattered points are hopeless, so each start is the best of a few.
    private const int Tried = 4;

    // The spreads are ½, 1 and 2 units in turn.
    private const int Spreads = 3;

    /// <summary>The starts, the likeliest first.</summary>
    public static IEnumerable<double[]> Of(LawCase given, Probe probe)
    {
        var mirrors = Mirrors(given).Where(given.IsDistant);
        var scattered = Enumerable.Range(0, Scattered).Select(index => Scatter(given, index).MinBy(probe.Distance)!);
        return mirrors.OrderBy(probe.Distance).Take(Mirrored).Concat(scattered);
    }

    /// <summary>The positions of the commonest symmetries: one or two signs changed, or two values exchanged.</summary>
    private static IEnumerable<double[]> Mirrors(LawCase given)
    {
        double[] values = [.. given.Point.Raw];
        double[] With(int i, double first, int j, double second) => [.. given.Box.Axes.Select((axis, k) =>
            axis.Position(Math.Clamp(k == i ? first : k == j ? second : values[k], axis.Min, axis.Max)))];

        foreach (var i in given.Free)
        {
            yield return With(i, -values[i], i, -values[i]);
            foreach (var j in given.Free.Where(j => j > i))
            {
                yield return With(i, -values[i], j, -values[j]);
                yield return With(i, values[j], j, values[i]);
            }
        }
    }

    /// <summary>
    /// Points around the model's start and around the point, by turns. Around the point about half of the coordinates
    /// stay, as a twin often shares most of its values.
    /// </summary>
    private static IEnumerable<double[]> Scatter(LawCase given, int index)
    {
        var random = given.Random(LawKind.GlobalIdentifiability, ~index);
        var isAroundPoint = index % 2 == 0;
        var centre = isAroundPoint ? given.Home : given.Box.Position(given.Model.Start);
        var spread = 0.5 * (1 << (index / 2 % Spreads));
        double Moved(double place) =>
            isAroundPoint && random.Uniform() < 0.5 ? place : place + (spread * random.Normal());

        var points = Enumerable.Range(0, Tried).Select(_ => Array.ConvertAll(centre, Moved));
        return points.Where(given.IsDistant).DefaultIfEmpty(centre);
    }
}
