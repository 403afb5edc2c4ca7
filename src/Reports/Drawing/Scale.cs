using System.Globalization;
using OxyPlot.Axes;

namespace XtRem.Reports.Drawing;

/// <summary>An axis: where each value lies along it, from 0 to 1, and its ticks.</summary>
internal sealed record Scale
{
    // On a logit axis 0% and 100% lie at infinity, so each gets a place of its own at the end.
    private const double EndPlace = 0.08;

    // Below a fifteenth of a linear axis, about 20 pixels, half of the points would lie on top of each other.
    private const double SqueezedShare = 1.0 / 15;

    private static readonly int[] Steps = [1, 2, 5, 10, 20, 50, 100, 200];

    private readonly (double Low, double High) range;
    private readonly (double Low, double High) ends;
    private readonly Unit unit;
    private readonly string title;

    private Scale(string title, Unit unit, double low, double high, bool zero = false, bool one = false)
    {
        (this.title, this.unit, range) = (title, unit, (low, high));
        ends = (zero ? EndPlace : 0, one ? 1 - EndPlace : 1);
    }

    private enum Unit
    {
        Plain,
        Whole,
        Percent,
        Logit,
        Log,
    }

    public string Title => title
        + Rates.Unit
        + unit switch { Unit.Logit => " (logit scale)", Unit.Log => " (log scale)", _ => "" };

    /// <summary>The positions at which a logit axis jumps to its places for 0% and 100%.</summary>
    public IEnumerable<double> Breaks =>
        new[] { 0.75 * ends.Low, 1 - (0.75 * (1 - ends.High)) }.Where(position => position is > 0 and < 1);

    private Rates Rates { get; init; } = Rates.Percentages;

    /// <summary>What a value is multiplied by in its label.</summary>
    private double Factor => unit is Unit.Percent or Unit.Logit ? Rates.Per ?? 100 : 1;

    /// <summary>A linear axis over the values, with a margin that stops at zero.</summary>
    public static Scale Plain(string title, IEnumerable<double> values) => Linear(title, Unit.Plain, [.. values]);

    public static Scale Whole(string title, double low, double high) =>
        new(title, Unit.Whole, low, Math.Max(high, low + 1));

    /// <summary>A linear axis in percent over the values.</summary>
    public static Scale Percent(string title, IEnumerable<double> values) => Linear(title, Unit.Percent, [.. values]);

    /// <summary>A logarithmic axis between two positive values, which should be a power of ten apart or more.</summary>
    public static Scale Log(string title, double low, double high) =>
        new(title, Unit.Log, Math.Log(low / 1.3), Math.Log(high * 1.3));

    /// <summary>A logit axis in percent between two proportions inside (0, 1).</summary>
    public static Scale Logit(string title, double low, double high) =>
        new(title, Unit.Logit, ToLogit(low), ToLogit(high));

    /// <summary>
    /// An axis in percent: linear, unless that would squeeze most of the <paramref name="points"/> against 0% or 100%.
    /// </summary>
    /// <param name="title">The axis's title.</param>
    /// <param name="points">The values that must be told apart.</param>
    /// <param name="others">Limits and lines that should fit too.</param>
    public static Scale Proportions(string title, IEnumerable<double> points, IEnumerable<double> others)
    {
        double[] main = [.. points];
        double[] all = [.. main, .. others];
        double[] inner = [.. main.Where(IsInner).Order()];
        if (inner.Length == 0)
        {
            return Percent(title, all);
        }

        var median = inner[inner.Length / 2];
        var squeezed = Math.Min(median, 1 - median) <= SqueezedShare * (all.Max() - all.Min());
        return squeezed ? Logits(title, main, all) : Percent(title, all);
    }

    /// <summary>
    /// A logit axis in percent, with a place for 0% and 100%. It is linear where there are no other points.
    /// </summary>
    /// <inheritdoc cref="Proportions"/>
    public static Scale Logits(string title, IEnumerable<double> points, IEnumerable<double> others)
    {
        double[] all = [.. points, .. others];
        double[] inner = [.. points.Where(IsInner).Order()];
        if (inner.Length == 0)
        {
            return Percent(title, all);
        }

        // A limit of 1e-100 must not take the whole axis, and the axis must span a power of ten to have a tick.
        var low = Math.Max(ToLogit(all.Where(IsInner).Min()), ToLogit(inner[0]) - 8);
        var high = Math.Min(ToLogit(all.Where(IsInner).Max()), ToLogit(inner[^1]) + 16);
        var margin = Math.Max(0.04 * (high - low), 1.25 - ((high - low) / 2));
        return new(title, Unit.Logit, low - margin, high + margin, all.Contains(0), all.Contains(1));
    }

    /// <summary>The same axis of proportions, labelled as rates of the event.</summary>
    public Scale In(Rates rates) => this with { Rates = rates };

    /// <summary>Where a value lies: below 0 or above 1 where it is off the axis.</summary>
    public double Position(double value) => unit switch
    {
        Unit.Logit when value <= 0 => ends.Low > 0 ? 0.01 : -100,
        Unit.Logit when value >= 1 => ends.High < 1 ? 0.99 : 100,
        Unit.Logit => ends.Low + ((ends.High - ends.Low) * Along(ToLogit(value))),
        Unit.Log => Along(Math.Log(Math.Max(value, double.Epsilon))),
        Unit.Plain or Unit.Whole or Unit.Percent => Along(value),
    };

    /// <summary>
    /// Whether a value is on the axis. The gap beside the place of 0% or 100% on a logit axis holds nothing.
    /// </summary>
    public bool Holds(double value) =>
        (IsInner(value) ? ends : (0, 1)) is var (low, high) && Position(value) >= low - 1e-9
            && Position(value) <= high + 1e-9;

    /// <summary>Evenly spaced values from one end to the other, at which to evaluate a curve.</summary>
    public IEnumerable<double> Grid(int steps) => Enumerable.Range(0, steps + 1)
        .Select(step => range.Low + ((range.High - range.Low) * step / steps))
        .Select(value => unit switch
        {
            Unit.Logit => 1 / (1 + Math.Exp(-value)),
            Unit.Log => Math.Exp(value),
            Unit.Percent => Math.Clamp(value, 0, 1),
            Unit.Plain or Unit.Whole => value,
        });

    /// <summary>Round values whose labels do not collide on an axis of this many pixels.</summary>
    public List<(double Position, string Label)> Ticks(double length, bool horizontal)
    {
        bool Apart((double Position, string Label) a, (double Position, string Label) b)
        {
            var needed = horizontal ? ((TextFit.Width(a.Label) + TextFit.Width(b.Label)) / 2) + 12 : 18;
            return Math.Abs(a.Position - b.Position) * length >= needed;
        }

        bool AllApart(List<(double Position, string Label)> ticks) =>
            ticks.Zip(ticks.Skip(1), Apart).All(apart => apart);

        if (unit is Unit.Logit or Unit.Log)
        {
            // The powers of ten always get a tick, and a label where there is room. Values between them come as a full
            // set or not at all.
            if (new[] { Decades(1, 2, 5), Decades(1, 3) }.FirstOrDefault(AllApart) is { } dense)
            {
                return dense;
            }

            List<(double Position, string Label)> kept = [];
            foreach (var tick in Decades(1))
            {
                var room = kept.TrueForAll(other => other.Label.Length == 0 || Apart(tick, other));
                kept.Add(room ? tick : (tick.Position, ""));
            }

            return kept;
        }

        var span = range.High - range.Low;
        var power = Math.Pow(10, Math.Floor(Math.Log10(Factor * span)) - 1) / Factor;
        return Steps.Select(factor => factor * power)
            .Where(step => span / step <= 10.5 && (unit != Unit.Whole || step > 0.99))
            .Select(step =>
                AxisUtilities.CreateTickValues(range.Low, range.High, step).Where(Holds).Select(Tick).ToList())
            .First(AllApart);
    }

    private static Scale Linear(string title, Unit unit, double[] values)
    {
        var (min, max) = values.Length == 0 ? (0, 1) : (values.Min(), values.Max());
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var margin = max - min > 1e-11 * size ? 0.05 * (max - min) : size == 0 ? 0.01 : 0.1 * size;
        var low = min >= 0 && min < 4 * margin ? 0 : min - margin;
        var high = unit == Unit.Percent && 1 - max < 2 * margin ? 1 : max + margin;
        return new(title, unit, low, high);
    }

    private static bool IsInner(double proportion) => proportion is > 0 and < 1;

    private static double ToLogit(double proportion) => Math.Log(proportion / (1 - proportion));

    private double Along(double transformed) => (transformed - range.Low) / (range.High - range.Low);

    private List<(double Position, string Label)> Decades(params int[] digits)
    {
        // A study has up to 10¹² patients, so sizes and proportions lie within 13 powers of ten from 1.
        var powers = Enumerable.Range(-13, unit == Unit.Log ? 26 : 13);
        var round = digits.SelectMany(digit => powers.Select(power => digit * Math.Pow(10, power)));
        var values = unit == Unit.Log ? round : round.SelectMany(value => new[] { value, 1 - value, 0, 0.5, 1 });
        return [.. values.Distinct().Where(Holds).Order().Select(Tick)];
    }

    private (double Position, string Label) Tick(double value) => (Math.Clamp(Position(value), 0, 1), unit switch
    {
        Unit.Percent or Unit.Logit => Short(Factor * value) + (Rates.Per is null ? "%" : ""),
        Unit.Log when value is >= 1000 and < 1e7 => Numbers.Count((long)Math.Round(value)),
        Unit.Plain or Unit.Log => Short(value),
        Unit.Whole => Numbers.Count((long)Math.Round(value)),
    });

    private static string Short(double value)
    {
        var format = Math.Abs(value) is (> 0 and < 0.99e-5) or >= 1e7 ? "0.######e0" : "0.############";
        return (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
    }
}
