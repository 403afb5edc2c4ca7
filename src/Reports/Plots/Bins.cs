namespace XtRem.Reports.Plots;

/// <summary>A histogram's bars, as positions on an axis.</summary>
internal static class Bins
{
    /// <summary>
    /// Counts positions in bins of one width that run away from an edge, on either side of it. The bins that are empty
    /// are left out.
    /// </summary>
    public static List<(double From, double To, double Height)> From(
        double edge, double width, IEnumerable<double> positions, bool upward) =>
        [.. positions
            .CountBy(position => Math.Max(0, Math.Ceiling((Math.Abs(position - edge) / width) - 1e-9) - 1))
            .OrderBy(bin => bin.Key)
            .Select(bin => upward
                ? (edge + (bin.Key * width), edge + ((bin.Key + 1) * width), (double)bin.Value)
                : (edge - ((bin.Key + 1) * width), edge - (bin.Key * width), bin.Value))];

    /// <summary>Rice's rule, kept to what a figure can show.</summary>
    public static int Count(int values, int fewest) => Math.Clamp((int)Math.Ceiling(2 * Math.Cbrt(values)), fewest, 40);
}
