namespace XtRem.Core;

/// <summary>
/// The integral of one study's binomial probability against a density. It splits the panel with the largest error until
/// none matters. Everything is in logs, so a study far out in a tail keeps its digits.
/// </summary>
internal readonly struct PanelIntegral
{
    // The rule is exact to twice the degree whose coefficients measure roughness. So where the integrand is smooth, the
    // error is far below this share; at a kink it is about a tenth of it.
    public const double Tolerance = 1e-7;

    // A panel rougher than this is not resolved. Its error is a bound on its whole value, times a margin of e⁵.
    private const double Resolved = 1e-2, LogMargin = 5;

    // Between two nodes, a steep density against a steep likelihood is taken to hide at most e¹⁰⁰ times what they show.
    private const double MostHidden = 100;

    // Far more steps than a density with dozens of kinks needs. It ends the work on one that is rough everywhere.
    private const int MostSteps = 3000;

    // Up to this total, r·ln p + (n − r)·ln q keeps nine decimals. Past it the kernel's slower form is used, wherever
    // a proportion is still a normal double.
    private const double LargestPlain = 1e6, FarthestLogit = 600;

    // A logit is rounded by about this much, and the likelihood's slope, which grows as √n, turns that into noise.
    private const double LogitRounding = 1e-14;

    private const int Size = PanelRule.Size;

    private readonly BinomialKernel kernel;
    private readonly double logChoose, logPeak, mode;

    /// <summary>The integral for some counts. With no patients it is the density's mass.</summary>
    public PanelIntegral(double events, double total)
    {
        kernel = new(events, total);
        var isMixed = events > 0 && events < total;
        logChoose = isMixed ? kernel.LogProbability(0.5, 0.5) + (total * Math.Log(2)) : 0;
        logPeak = isMixed ? kernel.LogProbability(events / total, (total - events) / total) : 0;
        mode = events == 0 ? double.NegativeInfinity : Math.Log(events / (total - events));
    }

    /// <summary>The log of the integral over some panels.</summary>
    public double LogValue(IReadOnlyList<DensityPanel> panels)
    {
        var pieces = Pieces(panels, Tolerance);
        var top = double.NegativeInfinity;
        foreach (var piece in pieces)
        {
            top = Math.Max(top, piece.LogValue);
        }

        var sum = 0.0;
        foreach (var piece in pieces)
        {
            sum += piece.LogValue > double.NegativeInfinity ? Math.Exp(piece.LogValue - top) : 0;
        }

        return top + Math.Log(sum);
    }

    /// <summary>The panels, split until the integral is resolved, in order.</summary>
    public DensityPanel[] Refine(IReadOnlyList<DensityPanel> panels, double tolerance) =>
        [.. Pieces(panels, tolerance).Select(piece => piece.Panel).OrderBy(panel => panel.Low)];

    private List<Piece> Pieces(IReadOnlyList<DensityPanel> panels, double tolerance)
    {
        var pieces = new List<Piece>(2 * panels.Count);
        for (var i = 0; i < panels.Count; i++)
        {
            pieces.Add(Bounded(panels[i]));
        }

        var logTolerance = Math.Log(tolerance);
        for (var step = 0; step < MostSteps; step++)
        {
            var (worst, largest) = Survey(pieces);
            var piece = pieces[worst];
            if (piece.LogError <= largest + logTolerance)
            {
                break;
            }

            if (!piece.IsSummed)
            {
                pieces[worst] = Summed(piece.Panel);
                continue;
            }

            var (lower, upper) = piece.Panel.Halves;
            pieces[worst] = Bounded(lower);
            pieces.Add(Bounded(upper));
        }

        return pieces;
    }

    /// <summary>The piece with the largest error, and the largest value.</summary>
    private static (int Worst, double Largest) Survey(List<Piece> pieces)
    {
        var (worst, error, largest) = (0, double.NegativeInfinity, double.NegativeInfinity);
        for (var i = 0; i < pieces.Count; i++)
        {
            var piece = pieces[i];
            (worst, error) = piece.LogError > error ? (i, piece.LogError) : (worst, error);
            largest = piece.LogValue > largest ? piece.LogValue : largest;
        }

        return (worst, largest);
    }

    /// <summary>A panel that is only bounded, which is enough for most. The likelihood has a single peak.</summary>
    private Piece Bounded(DensityPanel panel)
    {
        var highest = mode <= panel.Logits[0] ? LogKernel(panel, 0)
            : mode >= panel.Logits[^1] ? LogKernel(panel, Size - 1)
            : logPeak;
        return new(panel, double.NegativeInfinity, highest + panel.LogTop + panel.LogWidth + LogMargin, false);
    }

    private Piece Summed(DensityPanel panel)
    {
        Span<double> kernels = stackalloc double[Size], logs = stackalloc double[Size];
        for (var i = 0; i < Size; i++)
        {
            kernels[i] = LogKernel(panel, i);
            logs[i] = kernels[i] + panel.LogDensities[i];
        }

        var (logValue, roughness) = PanelRule.Apply(logs, panel.High - panel.Low);

        // A log of the size of the value's has lost that many roundings.
        var noise = (4 * panel.Noise) + (LogitRounding * (Math.Sqrt(kernel.Total) + Math.Abs(logValue)));
        var logError = roughness <= noise || !panel.CanSplit ? double.NegativeInfinity
            : roughness < Resolved ? logValue + Math.Log(roughness)
            : LogCeiling(panel, kernels, logValue) + LogMargin;
        return new(panel, logValue, logError, true);
    }

    /// <summary>A bound on a panel's integral, where the density rises or falls steadily from node to node.</summary>
    private double LogCeiling(DensityPanel panel, ReadOnlySpan<double> kernels, double logValue)
    {
        var ceiling = logValue;
        for (var i = 0; i < Size - 1; i++)
        {
            var (one, other) = (panel.LogDensities[i], panel.LogDensities[i + 1]);
            var holdsPeak = mode > panel.Logits[i] && mode < panel.Logits[i + 1];
            var highest = holdsPeak ? logPeak : Math.Max(kernels[i], kernels[i + 1]);
            var hidden = Math.Min(Math.Max(one, other) + highest + panel.LogWidth, logValue + MostHidden);
            var underPeak = holdsPeak ? Math.Min(one, other) + logPeak + panel.LogWidth : hidden;
            ceiling = Math.Max(ceiling, Math.Max(hidden, underPeak));
        }

        return ceiling;
    }

    private double LogKernel(DensityPanel panel, int node)
    {
        var (logP, logQ) = (panel.LogProportions[node], panel.LogComplements[node]);
        return kernel.Total > LargestPlain && Math.Abs(panel.Logits[node]) < FarthestLogit
            ? kernel.LogProbability(Math.Exp(logP), Math.Exp(logQ))
            : logChoose + (kernel.Events * logP) + (kernel.Others * logQ);
    }

    private readonly record struct Piece(DensityPanel Panel, double LogValue, double LogError, bool IsSummed);
}
