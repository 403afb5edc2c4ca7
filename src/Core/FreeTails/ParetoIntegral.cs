using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// B = ∫ Binomial(r; n, expit(start + y))·g(y) dy, for a generalized Pareto excess y on the logit scale. It is taken
/// over the cumulative hazard t, where the density is e⁻ᵗ, so that the end of a tail with ξ below 0 needs no care.
/// Gauss–Legendre panels go outward from the integrand's peak, each as wide as the slope and curvature allow.
/// </summary>
internal ref struct ParetoIntegral
{
    // The integrand is dropped where it has fallen to e⁻²¹, or 8e-10, of its peak.
    private const double Depth = 21;

    // What eight nodes can span with an error near 1e-9: a fall of the log-integrand, standard deviations of a normal
    // curve, logits where the logistic bends, and the log of the growth of the tail's local scale.
    private const double Fall = 9, Deviations = 3, Logits = 2, Growth = 1;

    private static readonly double[] Nodes =
    [
        0.019855071751231856, 0.10166676129318664, 0.2372337950418355, 0.4082826787521751,
        0.5917173212478249, 0.7627662049581645, 0.8983332387068134, 0.9801449282487682,
    ];

    private static readonly double[] Weights =
    [
        0.05061426814518813, 0.11119051722668724, 0.15685332293894363, 0.181341891689181,
        0.181341891689181, 0.15685332293894363, 0.11119051722668724, 0.05061426814518813,
    ];

    private readonly ref readonly StudyLanes study;
    private readonly FreeTail tail;
    private readonly double start, events, others;
    private double height;
    private Vector<double> mass, rareMass;

    private ParetoIntegral(in StudyLanes study, double start, FreeTail tail)
    {
        this.study = ref study;
        (this.start, this.tail, events, others) = (start, tail.WithDivisibleShape, study.Events[0], study.Others[0]);
    }

    /// <summary>
    /// ln B less the log-likelihood at the empirical logit, and the mean true proportion of the rarer outcome, for a
    /// study that fills all lanes. Where ln B is surely below <paramref name="floor"/> it may be given as −∞.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double LogValue, double RareMean) Of(in StudyLanes study, double start, FreeTail tail, double floor)
    {
        var integral = new ParetoIntegral(in study, start, tail);
        var atStart = study.LogLikelihoodAt(Lanes.All(start) - study.Logit)[0];
        if (atStart < floor && start > study.Logit[0] && study.Others[0] > 0)
        {
            return (double.NegativeInfinity, 0);
        }

        var peak = integral.tail.Xi < 0 ? integral.OnlyPeak() : integral.LastPeak();
        integral.height = peak > 0 ? Math.Max(atStart, integral.LogIntegrand(Lanes.All(peak), out _)[0]) : atStart;
        integral.Add(peak, double.PositiveInfinity);
        var reached = integral.Add(peak, 0);
        if (atStart > integral.height - Depth)
        {
            // A heavy tail has a second peak at its start.
            integral.Add(0, reached);
        }

        var sum = Vector.Sum(integral.mass);
        return (integral.height + Math.Log(sum), Vector.Sum(integral.rareMass) / sum);
    }

    /// <summary>
    /// The excess at which the score is 1/scale, as it is at a peak; −∞ where the score is never so large.
    /// </summary>
    private readonly double ExcessAtBalance(double scale) =>
        Math.Log(Math.Max((events * scale) - 1, 0) / ((others * scale) + 1)) - start;

    /// <summary>With ξ ≥ 0, the hazard at the last peak, by iteration from the study's own logit.</summary>
    private readonly double LastPeak()
    {
        // It slows only where the peak is about to vanish, and there any point near it will do.
        const int MostSteps = 30;
        var (excess, close) = (Math.Max(study.Logit[0] - start, 0), 0.1 * Math.Sqrt(study.Variance[0]));
        for (var step = 0; step < MostSteps; step++)
        {
            (var last, excess) = (excess, ExcessAtBalance(tail.Beta + (tail.Xi * excess)));
            if (excess <= 0 || Math.Abs(excess - last) < close)
            {
                break;
            }
        }

        return excess > 0 ? tail.Hazard(excess) : 0;
    }

    /// <summary>With ξ below 0, the hazard at the only peak.</summary>
    private readonly double OnlyPeak()
    {
        // Where the slope is this small, the first panel spans the peak.
        const double Level = 0.25;
        var (counts, from, shape) = ((events, others), start, tail);
        var atStart = Local(counts, from, shape, 0).Slope;
        if (atStart <= Level)
        {
            return 0;
        }

        // Both the score and the local scale fall along the tail, and each alone gives a bound.
        var beyond = Math.Min(tail.Hazard(ExcessAtBalance(tail.Beta)), Math.Log(atStart + 1) / -tail.Xi);
        return RootOfSlope(counts, from, shape, atStart, beyond, Level);
    }

    private static double RootOfSlope(
        (double, double) counts, double start, FreeTail tail, double atStart, double beyond, double tolerance)
    {
        double Slope(double hazard) => Local(counts, start, tail, hazard).Slope;
        return Roots.Between(Slope, (0, atStart), (beyond, Math.Min(Slope(beyond), 0)), tolerance);
    }

    /// <summary>
    /// The log-integrand's slope in t and a bound on its curvature, with the logit and the tail's scale there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Slope, double Curvature, double Logit, double Scale) Local(
        (double Events, double Others) counts, double start, FreeTail tail, double hazard)
    {
        var growth = Elementary.Expm1(tail.Xi * hazard);
        var (logit, scale) = (start + (tail.Beta * growth / tail.Xi), tail.Beta * (1 + growth));
        var odds = Math.Exp(-Math.Abs(logit));
        var (rarer, commoner) = (odds / (1 + odds), 1 / (1 + odds));
        var (p, q) = logit < 0 ? (rarer, commoner) : (commoner, rarer);
        var pull = ((counts.Events * q) - (counts.Others * p)) * scale;
        var ofCounts = (counts.Events + counts.Others) * p * q * scale * scale;
        return (pull - 1, ofCounts + Math.Abs(pull * tail.Xi), logit, scale);
    }

    /// <summary>
    /// Adds panels from one hazard toward another until the integrand is negligible, and gives where they end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Add(double from, double to)
    {
        var nodes = Lanes.Of(Nodes);
        var weights = Lanes.Of(Weights);
        for (var fallen = 0.0; from != to && fallen < Depth;)
        {
            var width = WidthAt(from, Math.Max(fallen, 0));
            var end = to > from ? Math.Min(from + width, to) : Math.Max(from - width, to);
            for (var i = 0; i < nodes.Length; i++)
            {
                var log = LogIntegrand(Lanes.All(from) + (nodes[i] * (end - from)), out var rare) - Lanes.All(height);
                var term = Lanes.Exp(log) * weights[i] * Math.Abs(end - from);
                (mass, rareMass, fallen) = (mass + term, rareMass + (term * rare), -log[Vector<double>.Count - 1]);
            }

            from = end;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double WidthAt(double hazard, double fallen)
    {
        var (slope, curvature, logit, scale) = Local((events, others), start, tail, hazard);

        // Far beyond ln n the log-likelihood is a straight line, and a panel may go half of the way back.
        var beyond = Math.Abs(logit) > 2 * Logits ? Math.Abs(logit) - Math.Log(events + others) : 0;
        var logits = Math.Max(Logits, beyond / 2);
        var demand = Elementary.Square(slope / Fall) + (curvature / (Deviations * Deviations))
            + Elementary.Square(scale / logits) + Elementary.Square(tail.Xi / Growth);

        // Where the integrand is small it needs fewer digits. The floor keeps a step from being lost to rounding.
        return Math.Max((1 + (fallen / Depth)) / Math.Sqrt(demand + (1 / (Fall * Fall))), 1e-15 * hazard);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<double> LogIntegrand(Vector<double> hazard, out Vector<double> rareProportion)
    {
        var distance = Lanes.All(start) - study.Logit + (Lanes.Expm1(hazard * tail.Xi) * (tail.Beta / tail.Xi));
        return study.LogLikelihoodAt(distance, out rareProportion) - hazard;
    }
}
