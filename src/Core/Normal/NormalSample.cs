using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>Studies as logits with known variances: the data of <c>rem</c>, and of the bulk of <c>xt-rem</c>.</summary>
internal sealed class NormalSample
{
    // Logits are kept relative to the most precise study's, so that sums of squares need one pass and do not cancel.
    private readonly double[] offsets;
    private readonly Design design;
    private readonly double centre;

    private NormalSample(double[] logits, Design design)
    {
        (offsets, this.design, centre) = (logits, design, logits.Length > 0 ? logits[design.MostPrecise] : 0);
        foreach (ref var logit in logits.AsSpan(0, design.Count))
        {
            logit -= centre;
        }
    }

    public int Count => design.Count;

    /// <summary>The sum of the studies' weights; their number, without weights.</summary>
    public double Mass => design.Mass;

    public double MinVariance => design.Variances[design.MostPrecise];

    public double MaxVariance => design.MaxVariance;

    /// <summary>The studies' weights, as a padded column.</summary>
    public double[] Weights => design.Weights;

    /// <summary>Each study's row of a regression, without the constant; null where there are no covariates.</summary>
    public double[][]? Rows => design.Rows;

    /// <summary>The number of coefficients of the mean.</summary>
    public int Rank => design.Contrast?.Length ?? 1;

    /// <summary>The residual degrees of freedom.</summary>
    public int Freedom => Count - Rank;

    public (double Logit, double Variance) this[int study] => (centre + offsets[study], design.Variances[study]);

    public static NormalSample Of(ReadOnlySpan<Study> studies)
    {
        var pairs = new (double, double)[studies.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            pairs[i] = EmpiricalLogit(studies[i].Events, studies[i].Total - studies[i].Events);
        }

        return Of(pairs);
    }

    public static NormalSample Of(ReadOnlySpan<(double Logit, double Variance)> studies)
    {
        var (logits, variances) = (Lanes.Column(studies.Length), Lanes.Column(studies.Length));
        variances.AsSpan().Fill(1);
        var (mostPrecise, maxVariance) = (0, 0.0);
        for (var i = 0; i < studies.Length; i++)
        {
            (logits[i], variances[i]) = studies[i];
            mostPrecise = variances[i] < variances[mostPrecise] ? i : mostPrecise;
            maxVariance = Math.Max(maxVariance, variances[i]);
        }

        var count = studies.Length;
        return new(logits, new(count, variances, Lanes.Weights(count), count, mostPrecise, maxVariance));
    }

    /// <summary>A study's logit and its variance, with 0.5 added to both counts only where one is zero.</summary>
    public static (double Logit, double Variance) EmpiricalLogit(double events, double others)
    {
        (events, others) = events == 0 || others == 0 ? (events + 0.5, others + 0.5) : (events, others);
        return (Math.Log(events / others), (1 / events) + (1 / others));
    }

    public NormalSample Reweight(ReadOnlySpan<double> weights)
    {
        var column = Lanes.Weights(Count, weights);
        return With(design with { Weights = column, Mass = column.Sum(), Weighted = true });
    }

    /// <summary>
    /// The same logits, regressed on some rows. The mean of its sums is then the constant's coefficient.
    /// </summary>
    public NormalSample Regressed(double[][] rows)
    {
        if (rows is not [var first, ..])
        {
            return this;
        }

        double[] constant = [1, .. new double[first.Length]];
        return With(design with { Rows = rows, Columns = WeightedFit.Columns(rows), Contrast = constant });
    }

    /// <summary>The same regression, with a contrast of the constant and the slopes as the mean of its sums.</summary>
    public NormalSample Focused(double[] contrast) => With(design with { Contrast = contrast });

    /// <summary>The logit at which a point centres a study.</summary>
    public double Centre(Parameters point, int study) => Location.Centre(point, Rows?[study]);

    /// <summary>A point with the best μ and slopes at its own τ², among those that give the mean a value.</summary>
    public Parameters Point(Parameters point, double mean)
    {
        if (design.Contrast is not { } contrast)
        {
            return point.Mu == mean ? point : point.WithBulk(mean, point.Tau2);
        }

        var best = Regression(point.Tau2).Given(contrast, mean - (contrast[0] * centre));
        return point.WithBulk(centre + best[0], point.Tau2).WithSlopes(best.AsSpan(1));
    }

    /// <summary>The regression of the logits, less the most precise study's, with the weights at a τ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedFit Regression(double tau2)
    {
        var weights = new double[offsets.Length];
        for (var i = 0; i < Lanes.Of(weights).Length; i++)
        {
            Lanes.Of(weights)[i] = Lanes.Of(design.Weights)[i] / (Lanes.Of(design.Variances)[i] + Lanes.All(tau2));
        }

        return new(design.Columns!, offsets, weights);
    }

    /// <summary>
    /// New logits from the model. The sign makes a lower tail's draws the mirror image of an upper tail's.
    /// </summary>
    public NormalSample Draw(Parameters point, int sign, ref RandomStream random)
    {
        var logits = new double[offsets.Length];
        var variances = design.Variances.AsSpan(0, Count);
        var (mu, tau2) = (point.Mu, point.Tau2);
        for (var i = 0; i < variances.Length; i++)
        {
            var mean = Rows is null ? mu : Centre(point, i);
            logits[i] = mean + (sign * Math.Sqrt(tau2 + variances[i]) * random.Normal());
        }

        return new(logits, design);
    }

    /// <summary>The sums from which every likelihood and statistic at this τ² follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NormalSums Sums(double tau2)
    {
        ReadOnlySpan<Vector<double>> offset = Lanes.Of(offsets), variance = Lanes.Of(design.Variances);
        ReadOnlySpan<Vector<double>> weight = Lanes.Of(design.Weights);
        Vector<double> precision = default, first = default, second = default, logs = default;
        var product = Vector<double>.One;

        // One logarithm serves a product of 16 variances, which cannot leave the range of a double unless τ² is absurd.
        var logEach = design.Weighted || tau2 > 1e18;
        for (var i = 0; i < offset.Length; i++)
        {
            var spread = variance[i] + Lanes.All(tau2);
            var share = weight[i] / spread;
            precision += share;
            first += share * offset[i];
            second += share * offset[i] * offset[i];
            if (logEach)
            {
                logs += weight[i] * Lanes.Log(spread);
                continue;
            }

            product *= Lanes.If(Vector.Equals(weight[i], Vector<double>.Zero), Vector<double>.One, spread);
            if (i % 16 == 15 || i == offset.Length - 1)
            {
                (logs, product) = (logs + Lanes.Log(product), Vector<double>.One);
            }
        }

        var (total, moment) = (Vector.Sum(precision), Vector.Sum(first));
        var mean = total > 0 ? moment / total : 0;
        var logNormaliser = Vector.Sum(logs) + (Mass * Elementary.LogTwoPi);
        return Rows is null
            ? new(total, centre + mean, Math.Max(Vector.Sum(second) - (moment * mean), 0), logNormaliser)
            : SumsOf(Regression(tau2), logNormaliser);
    }

    /// <summary>
    /// The sum of squares about a value, or about the mean, with the studies' weights but not their precisions.
    /// </summary>
    public double SumOfSquares(double? about)
    {
        if (Rows is not null)
        {
            var sums = SumsOf(new(design.Columns!, offsets, design.Weights), 0);
            return sums.Q + (sums.Precision * Elementary.Square((about ?? sums.Mean) - sums.Mean));
        }

        ReadOnlySpan<Vector<double>> offset = Lanes.Of(offsets), weight = Lanes.Of(design.Weights);
        Vector<double> first = default, second = default;
        for (var i = 0; i < offset.Length; i++)
        {
            first += weight[i] * offset[i];
            second += weight[i] * offset[i] * offset[i];
        }

        var mean = Vector.Sum(first) / Mass;
        var aboutMean = Math.Max(Vector.Sum(second) - (Mass * mean * mean), 0);
        return aboutMean + (about is { } value ? Mass * Elementary.Square(centre + mean - value) : 0);
    }

    /// <summary>ln |X′WX| at a τ², which the restricted likelihood takes off.</summary>
    public double LogInformation(double tau2, NormalSums sums) =>
        Rows is null ? Math.Log(sums.Precision) : Regression(tau2).LogDeterminant;

    private NormalSums SumsOf(WeightedFit fit, double logNormaliser)
    {
        var contrast = design.Contrast!;
        return new(1 / fit.Variance(contrast), (contrast[0] * centre) + fit.Estimate(contrast), fit.Q, logNormaliser);
    }

    private NormalSample With(Design changed) =>
        new([.. offsets.Select((offset, i) => i < Count ? centre + offset : 0)], changed);

    /// <summary>What replicates share.</summary>
    private sealed record Design(
        int Count, double[] Variances, double[] Weights, double Mass, int MostPrecise, double MaxVariance)
    {
        public bool Weighted { get; init; }

        public double[][]? Rows { get; init; }

        public double[][]? Columns { get; init; }

        public double[]? Contrast { get; init; }
    }
}

/// <summary>
/// Sums over studies at one τ², with w = weight/(τ² + σ²). With covariates they describe one contrast of the
/// coefficients, with the others at their best: its precision, its estimate, and the residual Q.
/// </summary>
/// <param name="Precision">Σw.</param>
/// <param name="Mean">The mean logit weighted by w: μ̂ at this τ².</param>
/// <param name="Q">The generalised Q statistic, Σw(θ − μ̂)².</param>
/// <param name="LogNormaliser">Σ weight·ln(2π(τ² + σ²)).</param>
internal readonly record struct NormalSums(double Precision, double Mean, double Q, double LogNormaliser)
{
    public double StandardError => 1 / Math.Sqrt(Precision);

    public double LogLikelihood(double mu) => -0.5 * (LogNormaliser + Q + (Precision * Elementary.Square(mu - Mean)));
}
