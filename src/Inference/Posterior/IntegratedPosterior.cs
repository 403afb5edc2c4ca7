using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The posteriors with two dimensions: (μ, τ), and in <c>xt-rem</c> also (ξ, β), which is independent of it. Each is integrated on a grid,
/// and then held as the image of a Fibonacci lattice. Percentiles err by under 5e-4 in probability. The seed only orders the points.
/// </summary>
internal static class IntegratedPosterior
{
    private const int LeastPoints = 46_368, OuterCells = 96, InnerCells = 64;

    public static Parameters[] Points(PointFit fit, int draws, long seed, Work work)
    {
        var (count, priors, estimate) = (Fibonacci(Math.Max(draws, LeastPoints)).Count, fit.Settings.Priors, fit.Parameters);
        var bulk = Shuffled(Bulk(fit, count, work.Slice(0, 0.8)), seed, 0);
        if (fit.Likelihood.Functions.Excesses is not { } tail)
        {
            return Array.ConvertAll(bulk, point => estimate.WithBulk(point.Mu, point.Tau2));
        }

        var tails = Shuffled(Tail(tail, fit.Model, priors, count, work.Slice(0.8, 1)), seed, 1);
        var shares = Shuffled(Shares(priors.TailWeight.A + tail.Count, priors.TailWeight.B + fit.Studies.Count - tail.Count, count), seed, 2);
        return [.. bulk.Select((point, i) => Parameters.Of(fit.Model, point.Mu, point.Tau2, tails[i], shares[i]))];
    }

    /// <summary>The outer variable is asinh(τ/unit), which resolves τ near zero and far from it. Given τ, the posterior of μ is log-concave.</summary>
    private static (double Mu, double Tau2)[] Bulk(PointFit fit, int count, Work work)
    {
        var (likelihood, priors, estimate) = (fit.Likelihood.Factor(Target.Mu), fit.Settings.Priors, fit.Parameters);
        var normal = fit.NormalBulk ?? NormalSample.Of(fit.Studies.AsSpan());
        var (unit, priorPrecision) = (Math.Min(Math.Sqrt(normal.MinVariance), priors.TauScale), 1 / Elementary.Square(priors.Mu.StandardDeviation));
        var maxTau = Math.Min(Math.Sqrt(CountSample.MaxTau2), (10 * priors.TauScale) + (3 * Math.Sqrt(normal.SumOfSquares(priors.Mu.Mean) / normal.Count)));
        (DensityTable, double) Row(double x)
        {
            var tau = unit * Math.Sinh(x);
            var sums = normal.Sums(tau * tau);
            var precision = sums.Precision + priorPrecision;
            var table = DensityTable.Around(
                mu => likelihood.Evaluate(estimate.WithBulk(mu, tau * tau)) + priors.Mu.LogDensity(mu),
                ((sums.Precision * sums.Mean) + (priorPrecision * priors.Mu.Mean)) / precision,
                1 / Math.Sqrt(precision),
                CountSample.MaxMu,
                InnerCells);
            return (table, priors.LogDensityOfTau(tau) + Math.Log(Math.Cosh(x)));
        }

        return Lattice(Row, 0, Math.Asinh(maxTau / unit), count, work, (x, mu) => (mu, Elementary.Square(unit * Math.Sinh(x))));
    }

    /// <summary>The outer variable is ξ. The inner one is the log of β's distance from the least β whose support holds the data, so the density has no edge.</summary>
    private static GeneralizedPareto[] Tail(ExcessSample sample, ModelDefinition model, Priors priors, int count, Work work)
    {
        var (bounds, scalePrior) = (model.ShapeBounds, priors.LogBetaFor(model.Region!));
        double Shape(double x) => bounds.Clamp(bounds.Min + (x * (bounds.Max - bounds.Min)));
        double Least(double shape) => Math.Max(0, -shape * sample.Max);
        (DensityTable, double) Row(double x)
        {
            var shape = Shape(x);
            double LogDensity(double gap) => Least(shape) + Math.Exp(gap) is var scale
                ? sample.LogLikelihood(shape, scale) + scalePrior.LogDensity(Math.Log(scale)) + gap - Math.Log(scale)
                : 0;
            var centre = Math.Log(Math.Max(ParetoSearch.AtShape(sample, shape).Scale - Least(shape), sample.Max * 1e-3 / sample.Count));
            return (DensityTable.Around(LogDensity, centre, 1 / Math.Sqrt(sample.Count), 200, 2 * InnerCells), priors.Xi.LogDensity(shape));
        }

        return Lattice(Row, 0, 1, count, work, (x, gap) => new GeneralizedPareto(Shape(x), Least(Shape(x)) + Math.Exp(gap)));
    }

    /// <summary>Evenly spaced quantiles of the beta posterior of ζ.</summary>
    private static double[] Shares(double a, double b, int count)
    {
        var table = DensityTable.Around(
            logit => (a * Math.Log(Elementary.Expit(logit))) + (b * Math.Log(Elementary.Expit(-logit))), Math.Log(a / b), Math.Sqrt((1 / a) + (1 / b)), 200, OuterCells);
        return [.. Enumerable.Range(0, count).Select(i => Elementary.Expit(table.Quantile((i + 0.5) / count)))];
    }

    /// <summary>Each row is the inner variable's density at one value of the outer one, with the log of the outer one's own factor.</summary>
    private static T[] Lattice<T>(Func<double, (DensityTable Inner, double LogFactor)> row, double low, double high, int count, Work work, Func<double, double, T> point)
    {
        static double LogMass((DensityTable Inner, double LogFactor) row) => row.Inner.LogMass + row.LogFactor;
        (low, high, var rows) = DensityTable.Zoom(nodes => work.Map(nodes.Length, i => row(nodes[i])), low, high, OuterCells, LogMass);
        var outer = new DensityTable(low, high, Array.ConvertAll(rows, LogMass));
        var stride = Fibonacci(count).Stride;
        return work.Map(count, i =>
        {
            var (node, across) = (outer.Locate((i + 0.5) / count), ((i * stride % count) + 0.5) / count);
            var cell = Math.Min((int)node, OuterCells - 1);
            return point(outer.Value(node), double.Lerp(rows[cell].Inner.Quantile(across), rows[cell + 1].Inner.Quantile(across), node - cell));
        });
    }

    /// <summary>The first Fibonacci number that is large enough, and the one before it.</summary>
    private static (int Count, long Stride) Fibonacci(int least)
    {
        var (count, stride) = (1, 1);
        while (count < least)
        {
            (count, stride) = (count + stride, count);
        }

        return (count, stride);
    }

    private static T[] Shuffled<T>(T[] items, long seed, int stream)
    {
        var random = new RandomStream(seed, stream);
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = (int)random.Below(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }

        return items;
    }
}
