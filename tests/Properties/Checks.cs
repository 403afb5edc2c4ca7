using FsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using XtRem.Core;

[assembly: Properties(Replay = "111,223", QuietOnSuccess = true)]

namespace XtRem.Tests.Properties;

/// <summary>The ways in which the properties are stated and asserted.</summary>
internal static class Checks
{
    /// <summary>The chance that one statistical check fails on correct code. Every statistical bound follows from it and a sampling distribution.</summary>
    public const double FalseAlarm = 1e-6;

    /// <summary>The two-sided normal bound at <see cref="FalseAlarm"/>.</summary>
    public static double NormalBound { get; } = -Normal.InvCDF(0, 1, FalseAlarm / 2);

    public static Law ForAll<T>(Gen<T> cases, Action<T> check) => Prop.ForAll(cases.ToArbitrary(), check);

    public static Law ForAll<T1, T2>(Gen<T1> first, Gen<T2> second, Action<T1, T2> check) =>
        ForAll(from a in first from b in second select (a, b), all => check(all.a, all.b));

    public static Law ForAll<T1, T2, T3>(Gen<T1> first, Gen<T2> second, Gen<T3> third, Action<T1, T2, T3> check) =>
        ForAll(from a in first from b in second from c in third select (a, b, c), all => check(all.a, all.b, all.c));

    public static Law ForAll<T1, T2, T3, T4>(Gen<T1> first, Gen<T2> second, Gen<T3> third, Gen<T4> fourth, Action<T1, T2, T3, T4> check) =>
        ForAll(from a in first from b in second from c in third from d in fourth select (a, b, c, d), all => check(all.a, all.b, all.c, all.d));

    public static Law ForAllFits(Gen<Model> models, Action<Table, Model> check) => ForAll(Table.FittedBy(models), pair => check(pair.Table, pair.Model));

    public static Law ForAllFits<T>(Gen<Model> models, Gen<T> other, Action<Table, Model, T> check) =>
        ForAll(Table.FittedBy(models), other, (pair, value) => check(pair.Table, pair.Model, value));

    /// <summary>Equal to within an absolute plus a relative error. Equal infinities pass, and NaN never does.</summary>
    public static void Near(double expected, double actual, double absolute, double relative = 0, string what = "value") => Assert.True(
        expected == actual || (double.IsFinite(expected) && Math.Abs(expected - actual) <= absolute + (relative * Math.Abs(expected))),
        $"The {what} is {actual}; expected {expected}.");

    public static void AtMost(double value, double bound, string what = "value") => Assert.True(value <= bound, $"The {what} is {value}; expected at most {bound}.");

    public static FitOutcome.Fitted Fitted(this FitOutcome outcome) => Assert.IsType<FitOutcome.Fitted>(outcome);

    public static void IsSound(object result)
    {
        var faults = string.Join("\n", Soundness.Faults(result));
        Assert.True(faults.Length == 0, faults);
    }

    /// <summary>The ends of an interval, infinite where unbounded.</summary>
    public static (double Lower, double Upper) Ends(this Interval interval)
    {
        Assert.DoesNotContain(LimitStatus.Failed, new[] { interval.Lower.Status, interval.Upper.Status });
        return (interval.Lower.Value ?? double.NegativeInfinity, interval.Upper.Value ?? double.PositiveInfinity);
    }

    /// <summary>A statistic lies in neither extreme tail of its χ² distribution.</summary>
    public static void IsChiSquared(double statistic, int freedom) =>
        Assert.InRange(SpecialFunctions.GammaLowerRegularized(freedom / 2.0, statistic / 2), FalseAlarm / 2, 1 - (FalseAlarm / 2));

    /// <summary>Pearson's test of counts against probabilities. Neighbouring cells are pooled until each expects 50, where χ² holds far into its tail.</summary>
    public static void Follows(int[] counts, double[] probabilities)
    {
        var (draws, cells) = (counts.Sum(), new List<(double Seen, double Expected)> { (0, 0) });
        var left = (double)draws;
        foreach (var (count, probability) in counts.Zip(probabilities))
        {
            if (cells[^1].Expected >= 50 && left >= 50)
            {
                cells.Add((0, 0));
            }

            (cells[^1], left) = ((cells[^1].Seen + count, cells[^1].Expected + (draws * probability)), left - (draws * probability));
        }

        Assert.True(cells.Count > 1, "The draws are too few to test.");
        IsChiSquared(cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected), cells.Count - 1);
    }
}
