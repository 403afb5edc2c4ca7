using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The fit of several groups with one μ and all else free in each: the highest point of the sum of their profiles. A
/// profile can have several peaks, some of them narrow, so the search visits every group's modes before it climbs.
/// </summary>
/// <param name="groups">The groups, each with its own maxima.</param>
/// <param name="effort">How hard each held fit looks for other modes.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class CommonMu(IReadOnlyList<FreeGroup> groups, SearchEffort effort, CancellationToken cancellation)
{
    // Modes nearer than this, in logits, are one place to look.
    private const double SamePlace = 0.01;

    // With more modes than this, the sum of so many profiles is smooth, and a sample of them finds its hill.
    private const int MostModes = 16;

    // Between two modes the sum is tried about this often, in logits, and at most this many times.
    private const double Spacing = 0.25;
    private const int MostCells = 4;

    // A hill that is this far below the best in log-likelihood, as the scan sees it, is not climbed.
    private const double Hopeless = 2;

    private readonly SortedList<double, Optimum[]> tried = [];

    /// <summary>Each group's fit at the best common μ.</summary>
    public Optimum[] Fits()
    {
        var highest = Heights().Max();
        return tried.Values.First(fits => Height(fits) == highest);
    }

    /// <summary>
    /// Whether some common μ has a log-likelihood above a height. Most replicates of a test are settled by the first
    /// value tried, which is the one that they were drawn with.
    /// </summary>
    public bool Passes(double height, double first) => At(first) > height || Heights().Any(found => found > height);

    public static double Height(IEnumerable<Optimum> fits) => fits.Sum(fit => fit.LogLikelihood);

    /// <summary>The heights that the search finds, one step at a time. The highest of them is the maximum.</summary>
    private IEnumerable<double> Heights()
    {
        double[] places = [.. Places()];
        foreach (var place in places)
        {
            yield return At(place);
        }

        var heights = Array.ConvertAll(places, At);
        bool IsHill(int i) => heights[i] > heights.Max() - Hopeless
            && heights[i] >= heights[Math.Max(i - 1, 0)]
            && heights[i] >= heights[Math.Min(i + 1, places.Length - 1)];

        foreach (var cell in Enumerable.Range(0, places.Length - 1).Where(i => IsHill(i) || IsHill(i + 1)))
        {
            var (low, high) = (places[cell], places[cell + 1]);
            yield return At(Peaks.Highest(new Curve(this), low, high, high - low));
        }
    }

    /// <summary>The modes and some points between them. Beyond the outermost modes every profile falls.</summary>
    private IEnumerable<double> Places()
    {
        double[] all = [.. groups.SelectMany(group => group.Modes).Select(mode => mode.Point.Mu).Order()];
        var stride = (all.Length + MostModes - 1) / MostModes;
        var last = all[0];
        yield return last;
        foreach (var next in all.Where((_, i) => i % stride == 0))
        {
            if (next - last > SamePlace && all[^1] - next > SamePlace)
            {
                foreach (var place in Between(last, next))
                {
                    yield return place;
                }

                last = next;
            }
        }

        foreach (var place in Between(last, all[^1]))
        {
            yield return place;
        }
    }

    /// <summary>Even steps from just after one value up to another.</summary>
    private static IEnumerable<double> Between(double low, double high)
    {
        var cells = Math.Min((int)Math.Ceiling((high - low) / Spacing), MostCells);
        return Enumerable.Range(1, cells).Select(i => double.Lerp(low, high, (double)i / cells));
    }

    private double At(double mu)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!tried.TryGetValue(mu, out var fits))
        {
            fits = tried[mu] = [.. groups.Select(group => group.Hold(mu, effort))];
        }

        return Height(fits);
    }

    private readonly record struct Curve(CommonMu Search) : ICurve
    {
        public double At(double x) => Search.At(x);
    }
}

/// <summary>One group's likelihood with its own maxima, the highest first.</summary>
internal sealed record FreeGroup(Likelihood Likelihood, IReadOnlyList<Optimum> Modes)
{
    /// <summary>The part of a likelihood that μ depends on, searched thoroughly.</summary>
    public static FreeGroup Of(Likelihood likelihood)
    {
        var factor = likelihood.Factor(Target.Mu);
        return new(factor, factor.Modes());
    }

    public Optimum Hold(double mu, SearchEffort effort) => effort == SearchEffort.Thorough
        ? Likelihood.HoldThoroughly(Target.Mu, mu, Modes[0].Point)
        : Likelihood.Hold(Target.Mu, mu, Modes[0].Point);
}
