using MathNet.Numerics.Distributions;
using XtRem.Inference;

namespace XtRem.Tests.Reference;

/// <summary>R-hat and the effective sample size, on Gaussian AR(1) chains, for which theory gives both.</summary>
public sealed class ChainTests
{
    private const int Chains = 4, Length = 8000, Count = Chains * Length;

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(-0.3)]
    public void The_effective_size_is_that_of_the_autocorrelation(double correlation)
    {
        var (mixing, time) = (Assess(correlation, (_, value) => value), (1 + correlation) / (1 - correlation));

        // A sum of autocorrelations over W lags has a relative variance of 2(2W + 1)/N (Madras and Sokal), and W is about three times the correlation time.
        var error = Math.Sqrt(2 * ((6 * Math.Max(time, 1)) + 1) / Count);
        Assert.InRange(mixing.EffectiveSize * time / Count, 1 - (4 * error), 1 + (4 * error));
        Assert.InRange(mixing.RHat, 0.999, 1.01);
        Assert.False(mixing.IsPoor);
    }

    [Fact]
    public void Ranks_make_all_but_the_folded_R_hat_blind_to_a_monotone_transformation() =>
        Assert.Equal(Assess(0.5, (_, value) => value) with { FoldedRHat = 0 }, Assess(0.5, (_, value) => Math.Exp(5 * value)) with { FoldedRHat = 0 });

    // Four of the eight half-chains lie 0.25 above the mean and four below, so their means have a variance of 0.25²·8/7.
    [Theory]
    [InlineData(Length)]
    [InlineData(Length / 2)]
    public void R_hat_measures_a_shift_between_chains_or_between_their_halves(int stretch)
    {
        var mixing = Assess(0, (i, value) => value + (i / stretch % 2 * 0.5));
        Assert.Equal(Math.Sqrt(1 + (0.0625 * 8 / 7)), mixing.RHat, 0.006);
        Assert.True(mixing.IsPoor);
        Assert.InRange(mixing.EffectiveSize, 1, 400);
    }

    [Fact]
    public void Folding_notices_chains_that_differ_only_in_spread()
    {
        var mixing = Assess(0, (i, value) => i < Length ? 2 * value : value);
        Assert.InRange(mixing.RHat, 0.999, 1.001);
        Assert.True(mixing.FoldedRHat > 1.01);
        Assert.True(mixing.IsPoor);
    }

    // Each draw in the top 5% is followed by another in nine cases of ten, so the indicator's correlation at lag k is (1 − 0.1/0.95)ᵏ.
    [Fact]
    public void The_tail_size_is_that_of_a_sticky_tail()
    {
        var (random, values, inTail) = (new Random(1), new double[8 * Count], false);
        for (var i = 0; i < values.Length; i++)
        {
            inTail = random.NextDouble() < (inTail ? 0.9 : 0.1 / 19);
            values[i] = random.NextDouble() + (inTail ? 1 : 0);
        }

        var correlation = 1 - (0.1 / 0.95);
        var mixing = ChainDiagnostics.SortAndAssess(values, Chains);
        Assert.InRange(mixing.TailEffectiveSize * (1 + correlation) / (1 - correlation) / values.Length, 0.85, 1.15);
        Assert.True(mixing.EffectiveSize > 2 * mixing.TailEffectiveSize);
    }

    [Fact]
    public void Slow_chains_are_poor() => Assert.True(Assess(0.999, (_, value) => value).IsPoor);

    private static Mixing Assess(double correlation, Func<int, double, double> transform)
    {
        var (random, values) = (new Random(1), new double[Count]);
        for (var i = 0; i < Count; i++)
        {
            values[i] = i % Length == 0 ? Normal.Sample(random, 0, 1) : Normal.Sample(random, correlation * values[i - 1], Math.Sqrt(1 - (correlation * correlation)));
        }

        return ChainDiagnostics.SortAndAssess([.. values.Select((value, i) => transform(i, value))], Chains);
    }
}
