using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace XtRem.Core;

/// <summary>
/// The binomial probability of one study's counts as a function of its true proportion. It is written as the peak's
/// height less a deviance (Loader 2000), because a difference of log-factorials loses six digits at n = 10⁹.
/// </summary>
internal readonly struct BinomialKernel
{
    // From this count on, four terms of Stirling's series are right to 1e-14. Below it the error is tabulated.
    private const int SeriesFrom = 16;

    private static readonly double[] SmallErrors = [.. Enumerable.Range(0, SeriesFrom).Select(n =>
        SpecialFunctions.FactorialLn(n) - ((n + 0.5) * Math.Log(n)) + n - (0.5 * Elementary.LogTwoPi))];

    private readonly double logPeak;

    public BinomialKernel(double events, double total)
        : this(events, total - events, LogPeak(events, total))
    {
    }

    private BinomialKernel(double events, double others, double logPeak) =>
        (Events, Others, this.logPeak) = (events, others, logPeak);

    public double Events { get; }

    /// <summary>The patients without the event.</summary>
    public double Others { get; }

    public double Total => Events + Others;

    /// <summary>The log-probability at the observed proportion, where it is highest.</summary>
    public double LogHighest => logPeak;

    /// <summary>The same study with events and non-events swapped.</summary>
    public BinomialKernel Mirror => new(Others, Events, logPeak);

    /// <summary>
    /// The log-probability at proportion p, with q = 1 − p given apart so that neither end loses digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogProbability(double p, double q)
    {
        var total = Total;
        var surplus = p < q ? (total * p) - Events : Others - (total * q);
        return logPeak + Gain(Events, total * p, surplus) + Gain(Others, total * q, -surplus);
    }

    /// <summary>count · ln(expected/count), where surplus = expected − count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gain(double count, double expected, double surplus) => count == 0
        ? 0
        : count * (2 * expected < count ? Math.Log(expected / count) : Elementary.Log1p(surplus / count));

    private static double LogPeak(double events, double total) =>
        events == 0 || events == total ? 0
        : StirlingError(total) - StirlingError(events) - StirlingError(total - events)
            - (0.5 * (Elementary.LogTwoPi + Math.Log(events * (total - events) / total)));

    /// <summary>ln n! less Stirling's formula.</summary>
    private static double StirlingError(double n)
    {
        var x = 1 / (n * n);
        return n < SeriesFrom
            ? SmallErrors[(int)n]
            : ((1.0 / 12) - (x * ((1.0 / 360) - (x * ((1.0 / 1260) - (x / 1680)))))) / n;
    }
}
