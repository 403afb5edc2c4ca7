using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace XtRem.Core;

/// <summary>No other point, near or far, gives the same distribution of data.</summary>
internal static class IdentifiabilityLaws
{
    /// <summary>
    /// Enough studies that a part with a weight of one in a hundred has twenty. Verdicts rest on these.
    /// </summary>
    public const int Confirming = 2000;

    // Enough to guide a search.
    private const int Guiding = 200;

    // Scores are differences, good to about 1e-5 of their size. With each scaled to unit variance, a direction with
    // less variance than this is their noise.
    private const double Flat = 1e-9;

    // A parameter with less information than this in a unit of its coordinate does not enter the likelihood.
    private const double Idle = 1e-14;

    // A twin differs in the coordinates that moved this far.
    private const double Differs = 0.01;

    public static LawResult Local(LawCase given)
    {
        const LawKind Law = LawKind.LocalIdentifiability;
        var probe = new Probe(given, Confirming, given.Random(Law, 0));
        if (Obstacle(Law, given, probe) is { } obstacle)
        {
            return obstacle;
        }

        var information = probe.Information();
        int[] flat = [.. Enumerable.Range(0, given.Free.Length)];
        if (FlatDirection(information, flat) is null)
        {
            return LawResult.Held(Law, $"The expected information about {Varied(given)} has full rank.");
        }

        foreach (var dropped in Enumerable.Range(0, flat.Length).Reverse())
        {
            int[] fewer = [.. flat.Where(index => index != dropped)];
            flat = fewer.Length > 0 && FlatDirection(information, fewer) is not null ? fewer : flat;
        }

        var indices = Array.ConvertAll(flat, index => given.Free[index]);
        var fault = Describe(given, indices, FlatDirection(information, flat)!);
        return LawResult.Broken(Law, fault, given.Whole with { Names = given.Names(indices) });
    }

    public static LawResult Global(LawCase given)
    {
        const LawKind Law = LawKind.GlobalIdentifiability;
        var confirming = new Probe(given, Confirming, given.Random(Law, 0));
        var guiding = new Probe(given, Guiding, given.Random(Law, 1));
        if ((Obstacle(Law, given, confirming) ?? Obstacle(Law, given, guiding)) is { } obstacle)
        {
            return obstacle;
        }

        var starts = TwinStarts.Of(given, guiding);
        var twins =
            from start in starts
            let candidate = Twin(given, guiding, start)
            where candidate is not null
            select Twin(given, confirming, given.Box.Position(candidate));
        if (twins.OfType<Parameters>().FirstOrDefault() is not { } twin)
        {
            return LawResult.Held(Law, "A search found no other point that gives the same data.");
        }

        var moved = Moved(given, twin);
        return LawResult.Broken(
            Law,
            $"{given.Values(given.Point, moved)} gives the same data as {given.Values(twin, moved)}.",
            given.Whole with { Other = twin, Names = given.Names(moved) });
    }

    /// <summary>A distant point with the same distribution of data, if a descent from a start ends at one.</summary>
    public static Parameters? Twin(LawCase given, Probe probe, double[] start)
    {
        var (end, distance) = probe.Descend(start, given.IsDistant);
        return distance < Probe.Same && given.IsDistant(end) ? given.Box.Point(end) : null;
    }

    /// <summary>The parameters in which a twin differs.</summary>
    public static int[] Moved(LawCase given, Parameters twin)
    {
        var position = given.Box.Position(twin);
        return Array.FindAll(given.Free, i => Math.Abs(position[i] - given.Home[i]) > Differs);
    }

    private static LawResult? Obstacle(LawKind law, LawCase given, Probe probe)
    {
        if (given.Free.Length == 0)
        {
            return LawResult.DoesNotApply(law, "Every parameter is at an end of its range. Choose a point inside.");
        }

        return probe.IsPossible
            ? null
            : LawResult.DoesNotApply(law, "The simulator draws studies that the likelihood rules out.");
    }

    private static string Varied(LawCase given) => string.Join(", ", given.Names(given.Free));

    /// <summary>
    /// A direction within some coordinates along which there is no information; null where there is none.
    /// </summary>
    private static double[]? FlatDirection(double[,] information, int[] among)
    {
        var sizes = Array.ConvertAll(among, i => Math.Sqrt(information[i, i]));
        if (Array.FindIndex(sizes, size => size * size < Idle) is >= 0 and var idle)
        {
            return [.. among.Select((_, i) => i == idle ? 1.0 : 0)];
        }

        var correlations = Matrix<double>.Build.Dense(
            among.Length, among.Length, (i, j) => information[among[i], among[j]] / (sizes[i] * sizes[j]));
        var parts = correlations.Evd(Symmetricity.Symmetric);
        var least = parts.D.Diagonal().MinimumIndex();
        return parts.D[least, least] < Flat
            ? [.. parts.EigenVectors.Column(least).Select((share, i) => share / sizes[i])]
            : null;
    }

    private static string Describe(LawCase given, int[] indices, double[] direction)
    {
        var names = given.Names(indices);
        if (names.Count == 1)
        {
            return $"Studies like these say nothing of {names[0]} at this point.";
        }

        double[] changes = [.. indices.Select((i, j) => direction[j] * given.Box.Axes[i].Stretch(given.Point.Raw[i]))];
        var ratios = changes.Select(change => Invariant($"{change / changes[0]:G3}"));
        return $"The likelihood is flat where {string.Join(", ", names)} change as {string.Join(" : ", ratios)}.";
    }
}
