namespace XtRem.Core;

/// <summary>Binomial draws in constant time; Math.NET's take time in proportion to n.</summary>
internal static class BinomialSampler
{
    // Inversion takes a step for each event, so from this mean on rejection is quicker.
    private const double LargeMean = 30;

    /// <summary>
    /// The events among <paramref name="total"/> patients, where q = 1 − p. Both methods rise with their first uniform,
    /// so the same stream gives similar counts at similar proportions, as test inversion wants.
    /// </summary>
    public static long Draw(long total, double p, double q, RandomStream random)
    {
        var (rare, flipped) = p <= q ? (p, false) : (q, true);
        var first = flipped ? 1 - random.Uniform() : random.Uniform();
        var count = total * rare < LargeMean
            ? ByInversion(total, rare, first)
            : ByRejection(total, rare, first, ref random);
        return flipped ? total - count : count;
    }

    private static long ByInversion(long total, double p, double uniform)
    {
        // Far past the mean, rounding can leave more of the uniform than all the mass that remains.
        const double Exhausted = 1e-18;
        var (mass, odds) = (Math.Exp(total * Elementary.Log1p(-p)), p / (1 - p));
        double count = 0, left = total;
        while (uniform > mass && left > 0 && (count < LargeMean || mass > Exhausted * uniform))
        {
            uniform -= mass;
            mass *= odds * left-- / ++count;
        }

        return (long)count;
    }

    /// <summary>Hörmann's transformed rejection with squeeze, BTRS (1993), with his constants.</summary>
    private static long ByRejection(long total, double p, double first, ref RandomStream random)
    {
        var spread = Math.Sqrt(total * p * (1 - p));
        var b = 1.15 + (2.53 * spread);
        var a = -0.0873 + (0.0248 * b) + (0.01 * p);
        double LogMass(double count) => new BinomialKernel(count, total).LogProbability(p, 1 - p);
        for (var u = first - 0.5; ; u = random.Uniform() - 0.5)
        {
            var (v, margin) = (random.Uniform(), 0.5 - Math.Abs(u));
            var count = Math.Floor((((2 * a / margin) + b) * u) + (total * p) + 0.5);
            if (!(count >= 0 && count <= total))
            {
                continue;
            }

            var isSqueezed = margin >= 0.07 && v <= 0.92 - (4.2 / b);
            var height = v * (2.83 + (5.1 / b)) * spread / ((a / (margin * margin)) + b);
            if (isSqueezed || Math.Log(height) <= LogMass(count) - LogMass(Math.Floor((total + 1) * p)))
            {
                return (long)count;
            }
        }
    }
}
