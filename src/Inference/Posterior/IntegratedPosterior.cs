using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The posteriors with two dimensions: (μ, τ) and, beside an observed tail, (ξ, β), which is independent of it. Each is
/// integrated on a grid, and then held as the image of a Fibonacci lattice. Percentiles err by under 5e-4 in
/// probability. The seed only orders the points.
/// </summary>
internal static class IntegratedPosterior
{
    // The lattice and the grids that reach that accuracy.
    private const int LeastPoints = 46_368, OuterCells = 96, InnerCells = 64;

    // The bulk's grid takes most of the time.
    private const double BulkShare = 0.8;

    // A logarithm or a logit this far out is 0 or infinity for any table.
    private const double FarthestLog = 200;

    public static Parameters[] Points(Likelihood likelihood, int draws, long seed, Work work)
    {
        var (model, count) = (likelihood.Definition, Fibonacci(Math.Max(draws, LeastPoints)).Count);
        var bulk = Shuffled(Bulk(likelihood, count, work.Slice(0, BulkShare)), seed, 0);
        if (likelihood.Functions.Excesses is not { } tail)
        {
            return Array.ConvertAll(bulk, point => Parameters.Of(model, point.Mu, point.Tau2));
        }

        var (prior, others) = (model.Priors.TailWeight, likelihood.StudyCount - tail.Count);
        var tails = Shuffled(Tail(tail, model, count, work.Slice(BulkShare, 1)), seed, 1);
        var shares = Shuffled(Shares(prior.A + tail.Count, prior.B + others, count), seed, 2);
        return [.. bulk.Select((point, i) => Parameters.Of(model, point.Mu, point.Tau2, tails[i], shares[i]))];
    }

    /// <summary>
    /// The outer variable is asinh(τ/unit), which resolves τ near zero and far from it. Given τ, the posterior of μ is
    /// log-concave.
    /// </summary>
    private static (double Mu, double Tau2)[] Bulk(Likelihood whole, int count, Work work)
    {
        var (likelihood, priors) = (whole.Factor(Target.Mu), whole.Definition.Priors);
        var normal = whole.Functions.NormalBulk ?? NormalSample.Of(whole.Functions.Counts!.Logits());
        var unit = Math.Min(Math.Sqrt(normal.MinVariance), priors.TauScale);
        var priorPrecision = 1 / Elementary.Square(priors.Mu.StandardDeviation);
        double Tau(double x) => unit * Math.Sinh(x);
        Row AtSpread(double x)
        {
            var tau2 = Elementary.Square(Tau(x));
            double LogDensity(double mu) =>
                likelihood.Evaluate(Parameters.Of(likelihood.Definition, mu, tau2)) + priors.Mu.LogDensity(mu);

            var sums = normal.Sums(tau2);
            var precision = sums.Precision + priorPrecision;
            var centre = ((sums.Precision * sums.Mean) + (priorPrecision * priors.Mu.Mean)) / precision;
            var error = 1 / Math.Sqrt(precision);
            var table = DensityTable.Around(LogDensity, centre, error, CountSample.MaxMu, InnerCells);
            return new(table, priors.LogDensityOfTau(Tau(x)) + Math.Log(Math.Cosh(x)));
        }

        // Neither the prior nor the data leave any mass past ten scales of the one and three spreads of the other.
        var spread = Math.Sqrt(normal.SumOfSquares(priors.Mu.Mean) / normal.Count);
        var maxTau = Math.Min(Math.Sqrt(CountSample.MaxTau2), (10 * priors.TauScale) + (3 * spread));
        return Lattice(AtSpread, Math.Asinh(maxTau / unit), count, work, (x, mu) => (mu, Elementary.Square(Tau(x))));
    }

    /// <summary>
    /// The outer variable is ξ. The inner one is the log of β's distance from the least β whose support holds the data,
    /// so the density has no edge.
    /// </summary>
    private static GeneralizedPareto[] Tail(ExcessSample sample, ModelDefinition model, int count, Work work)
    {
        // Where the best β is the least one, the grid is sought from a thousandth of a gap between excesses.
        var leastGap = 1e-3 * sample.Max / sample.Count;
        var (bounds, scalePrior) = (model.ShapeBounds, model.Priors.LogBetaFor(model.Region!));
        double Shape(double x) => bounds.Clamp(bounds.Min + (x * (bounds.Max - bounds.Min)));
        double Least(double shape) => Math.Max(0, -shape * sample.Max);
        Row AtShape(double x)
        {
            var shape = Shape(x);
            double LogDensity(double gap)
            {
                var scale = Least(shape) + Math.Exp(gap);
                var logScale = Math.Log(scale);
                return sample.LogLikelihood(shape, scale) + scalePrior.LogDensity(logScale) + gap - logScale;
            }

            var centre = Math.Log(Math.Max(ParetoSearch.AtShape(sample, shape).Scale - Least(shape), leastGap));
            var error = 1 / Math.Sqrt(sample.Count);
            var table = DensityTable.Around(LogDensity, centre, error, FarthestLog, 2 * InnerCells);
            return new(table, model.Priors.Xi.LogDensity(shape));
        }

        GeneralizedPareto Point(double x, double gap) => new(Shape(x), Least(Shape(x)) + Math.Exp(gap));
        return Lattice(AtShape, 1, count, work, Point);
    }

    /// <summary>Evenly spaced quantiles of the beta posterior of ζ.</summary>
    private static double[] Shares(double a, double b, int count)
    {
        double LogDensity(double logit) =>
            (a * Math.Log(Elementary.Expit(logit))) + (b * Math.Log(Elementary.Expit(-logit)));

        var error = Math.Sqrt((1 / a) + (1 / b));
        var table = DensityTable.Around(LogDensity, Math.Log(a / b), error, FarthestLog, OuterCells);
        return [.. Enumerable.Range(0, count).Select(i => Elementary.Expit(table.Quantile((i + 0.5) / count)))];
    }

    /// <summary>The points of a density whose outer variable runs from 0 to an end.</summary>
    private static T[] Lattice<T>(
        Func<double, Row> row, double end, int count, Work work, Func<double, double, T> point)
    {
        Row[] Rows(double[] nodes) => work.Map(nodes.Length, i => row(nodes[i]));
        var (low, high, rows) = DensityTable.Zoom(Rows, 0, end, OuterCells, one => one.LogMass);
        var outer = new DensityTable(low, high, Array.ConvertAll(rows, one => one.LogMass));
        var stride = Fibonacci(count).Stride;
        return work.Map(count, i =>
        {
            var node = outer.Locate((i + 0.5) / count);
            var across = ((i * stride % count) + 0.5) / count;
            var cell = Math.Min((int)node, OuterCells - 1);
            var (before, after) = (rows[cell].Inner.Quantile(across), rows[cell + 1].Inner.Quantile(across));
            return point(outer.Value(node), double.Lerp(before, after, node - cell));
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

    /// <summary>
    /// The inner variable's density at one value of the outer, and the log of the outer's own factor.
    /// </summary>
    private sealed record Row(DensityTable Inner, double LogFactor)
    {
        public double LogMass => Inner.LogMass + LogFactor;
    }
}
