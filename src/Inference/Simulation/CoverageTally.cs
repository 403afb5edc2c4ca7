namespace XtRem.Inference;

/// <summary>The running coverage of one target by one method.</summary>
internal sealed class CoverageTally(Target target, MethodKind method, double truth)
{
    // Widths are counted in bins of doubles that share their first ten bits of mantissa, which bounds the memory and
    // errs by under 0.05%.
    private const int DroppedBits = 42;

    private readonly SortedDictionary<long, int> widths = [];
    private int covered, below, above, failed, withoutEstimate;

    public Target Target => target;

    public MethodKind Method => method;

    public void Add(bool fitted, Interval? interval)
    {
        if (interval is null)
        {
            (failed, withoutEstimate) = fitted ? (failed, withoutEstimate + 1) : (failed + 1, withoutEstimate);
            return;
        }

        if (interval.Lower.Status == LimitStatus.Failed || interval.Upper.Status == LimitStatus.Failed)
        {
            failed++;
            return;
        }

        covered += interval.Contains(truth) ? 1 : 0;
        below += interval.Upper.Value < truth ? 1 : 0;
        above += interval.Lower.Value > truth ? 1 : 0;
        var width = interval.Upper.Value - interval.Lower.Value ?? double.PositiveInfinity;
        var bin = BitConverter.DoubleToInt64Bits(Math.Abs(width)) >> DroppedBits;
        widths[bin] = widths.GetValueOrDefault(bin) + 1;
    }

    public Coverage Result()
    {
        var count = covered + below + above;
        var median = count == 0 ? double.PositiveInfinity : (Width((count - 1) / 2) + Width(count / 2)) / 2;
        var width = double.IsFinite(median) ? median : (double?)null;
        return new(target, method, truth, covered, below, above, failed, withoutEstimate, width);
    }

    /// <summary>The middle of the bin that holds the width of a given rank, from 0.</summary>
    private double Width(int rank)
    {
        var bits = widths.First(bin => (rank -= bin.Value) < 0).Key << DroppedBits;
        var start = BitConverter.Int64BitsToDouble(bits);
        var middle = BitConverter.Int64BitsToDouble(bits + (1L << (DroppedBits - 1)));
        return start is 0 or double.PositiveInfinity ? start : middle;
    }
}
