namespace XtRem.Inference;

/// <summary>Importance weights on equally weighted draws, given by their logs.</summary>
internal sealed class Reweighting
{
    // Weights that keep this share of the draws' effective size are light-tailed enough to trust. An extreme study's
    // are not, as the posterior without it lies where few draws do.
    private const double Reliable = 0.5;

    private readonly double[] weights;
    private readonly double sum;

    public Reweighting(double[] logs)
    {
        var top = logs.Max();
        weights = Array.ConvertAll(logs, log => Math.Exp(log - top));
        sum = weights.Sum();
        LogMean = top + Math.Log(sum / logs.Length);
        IsReliable = sum * sum >= Reliable * logs.Length * weights.Sum(weight => weight * weight);
    }

    private Reweighting(Reweighting other, int[] order)
    {
        (sum, LogMean, IsReliable) = (other.sum, other.LogMean, other.IsReliable);
        weights = Array.ConvertAll(order, i => other.weights[i]);
    }

    /// <summary>The log of the mean weight.</summary>
    public double LogMean { get; }

    public bool IsReliable { get; }

    /// <summary>The weights that take one study out of a posterior, from its log-likelihood at each draw.</summary>
    public static Reweighting Without(double[] terms) => new(Array.ConvertAll(terms, term => -term));

    /// <summary>One study's log-likelihood at each of some points.</summary>
    public static double[] Terms(ModelDefinition model, Study study, Parameters[] points)
    {
        var terms = model.Likelihood([study]).Functions.Terms;
        return Array.ConvertAll(points, point => terms(point)[0]);
    }

    /// <summary>The same weights, for the draws in another order.</summary>
    public Reweighting InOrder(int[] order) => new(this, order);

    /// <summary>As many draws again, each in proportion to its weight and in order: systematic resampling.</summary>
    public int[] Indices()
    {
        var indices = new int[weights.Length];
        var (index, passed) = (0, weights[0]);
        for (var i = 0; i < indices.Length; i++)
        {
            while (passed < (i + 0.5) * sum / indices.Length && index < indices.Length - 1)
            {
                passed += weights[++index];
            }

            indices[i] = index;
        }

        return indices;
    }
}
