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

    /// <summary>The log of the mean weight.</summary>
    public double LogMean { get; }

    public bool IsReliable { get; }

    /// <summary>The weights that take one study out of a posterior, from each draw's terms.</summary>
    public static Reweighting Without(int study, double[][] terms) => new(Array.ConvertAll(terms, row => -row[study]));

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
