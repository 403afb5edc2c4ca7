using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// The excesses over the threshold: the data of the tail of <c>xt-rem</c>. There is at least one, and all are positive.
/// </summary>
internal sealed class ExcessSample
{
    private readonly double[] excesses;
    private readonly double[]? weights;

    public ExcessSample(double[] excesses, double[]? weights)
    {
        (this.excesses, this.weights, Min) = (excesses, weights, double.PositiveInfinity);
        for (var i = 0; i < excesses.Length; i++)
        {
            var (excess, weight) = (excesses[i], weights?[i] ?? 1);
            (Mass, Mean, Min) = (Mass + weight, Mean + (weight * excess), excess < Min ? excess : Min);
            (Max, WeightOfMax) = excess > Max ? (excess, weight) : (Max, WeightOfMax);
        }

        Mean /= Mass;
    }

    public int Count => excesses.Length;

    public IReadOnlyList<double> Excesses => excesses;

    /// <summary>The sum of the weights; the number of excesses, without weights.</summary>
    public double Mass { get; }

    public double Mean { get; }

    public double Min { get; }

    public double Max { get; }

    public double WeightOfMax { get; }

    public ExcessSample Reweight(ReadOnlySpan<double> newWeights) => new(excesses, [.. newWeights]);

    public ExcessSample Draw(GeneralizedPareto tail, ref RandomStream random)
    {
        var drawn = new double[Count];
        foreach (ref var excess in drawn.AsSpan())
        {
            excess = tail.AtHazard(random.Exponential());
        }

        return new(drawn, weights);
    }

    public double LogLikelihood(double shape, double scale) => LogLikelihood(shape, scale, shape / scale);

    /// <summary>
    /// The log-likelihood, for a caller that knows θ = ξ/β before it knows β. At ξ = −1 the density is flat up to and
    /// on the end point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogLikelihood(double shape, double scale, double theta) =>
        !(scale > 0) || theta * Max < -1 - 1e-14 ? double.NegativeInfinity
        : (shape == -1 ? 0 : -(1 + shape) / scale * ScaledHazard(theta)) - (Mass * Math.Log(scale));

    /// <summary>The means of y/(β + ξy) and of y/(β + ξy)², which make the score for β and its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Mean, double Slope) ScoreMeans(double shape, double scale)
    {
        double sum = 0, slope = 0;
        for (var i = 0; i < excesses.Length; i++)
        {
            var inverse = 1 / (scale + (shape * excesses[i]));
            var term = (weights?[i] ?? 1) * excesses[i] * inverse;
            (sum, slope) = (sum + term, slope + (term * inverse));
        }

        return (sum * (1 / Mass), slope * (1 / Mass));
    }

    /// <summary>
    /// Σ weight·ln(1 + θy)/θ: β times the total cumulative hazard, which depends on ξ and β only through θ = ξ/β.
    /// </summary>
    public double ScaledHazard(double theta)
    {
        var sum = 0.0;
        if (weights is not null || Math.Abs(theta * Max) < 0.01 || theta * Max is <= -1 or > 1e100)
        {
            for (var i = 0; i < excesses.Length; i++)
            {
                sum += (weights?[i] ?? 1) * Elementary.Log1pOver(theta, excesses[i]);
            }

            return sum;
        }

        // Away from θ = 0, one logarithm of a product is as accurate as many.
        var product = 1.0;
        foreach (var excess in excesses)
        {
            product *= 1 + (theta * excess);
            if (product is > 1e150 or < 1e-150)
            {
                (sum, product) = (sum + Math.Log(product), 1);
            }
        }

        return 1 / theta * (sum + Math.Log(product));
    }
}
