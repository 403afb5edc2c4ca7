using XtRem.Core;

namespace XtRem;

/// <summary>
/// The random numbers of a user's simulator. A simulator that takes them from here, and from nowhere else, gives the
/// same results for the same seed at any thread count. Use it within the call that was given it.
/// </summary>
public sealed class RandomSource
{
    private RandomStream stream;

    /// <summary>A source for trying a simulator by hand. Each pair of seed and index has its own numbers.</summary>
    public RandomSource(long seed, long index)
        : this(new RandomStream(seed, index))
    {
    }

    internal RandomSource(RandomStream stream) => this.stream = stream;

    /// <summary>Uniform strictly between 0 and 1. A quantile function turns it into any distribution.</summary>
    public double Uniform() => stream.Uniform();

    /// <summary>Normal with mean 0 and standard deviation 1.</summary>
    public double Normal() => stream.Normal();

    /// <summary>Gamma with scale 1.</summary>
    public double Gamma(double shape) => Math.Exp(LogGamma(Require.Positive(shape)));

    /// <summary>Beta with two shapes, whose mean is a/(a + b).</summary>
    public double Beta(double a, double b) =>
        Elementary.Expit(LogGamma(Require.Positive(a)) - LogGamma(Require.Positive(b)));

    /// <summary>Student's t with some degrees of freedom.</summary>
    public double StudentT(double freedom)
    {
        var half = Require.Positive(freedom) / 2;
        return Normal() * Math.Sqrt(half) * Math.Exp(-LogGamma(half) / 2);
    }

    /// <summary>The events among some patients, each of whom has the same chance of one.</summary>
    public long Binomial(long total, double proportion)
    {
        Require.Within(total, 0, Study.MaxTotal);
        return BinomialSampler.Draw(total, Require.Probability(proportion), 1 - proportion, stream.Split());
    }

    /// <summary>
    /// The log of a gamma draw, which small shapes cannot underflow. Marsaglia and Tsang's method (2000).
    /// </summary>
    private double LogGamma(double shape)
    {
        if (shape < 1)
        {
            return LogGamma(shape + 1) + (Math.Log(Uniform()) / shape);
        }

        var centre = shape - (1.0 / 3);
        while (true)
        {
            var normal = Normal();
            var logCube = 3 * Elementary.Log1p(Math.Max(normal / Math.Sqrt(9 * centre), -1));
            if (Math.Log(Uniform()) < (normal * normal / 2) + (centre * (logCube - Elementary.Expm1(logCube))))
            {
                return Math.Log(centre) + logCube;
            }
        }
    }
}
