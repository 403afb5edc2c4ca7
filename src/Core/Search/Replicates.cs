namespace XtRem.Core;

/// <summary>
/// A model's own way to fit data that it draws. Where a fit takes microseconds, making every function of a replicate's
/// likelihood would take a good part of the time.
/// </summary>
internal interface IReplicates
{
    /// <summary>The maximum for data drawn at a point.</summary>
    Optimum Refit(Parameters point, RandomStream random);

    /// <summary>The likelihood ratio of a held target for such data; null where this route does not serve it.</summary>
    double? Ratio(Target target, double natural, Parameters point, RandomStream random) => null;
}

/// <summary>The fits that a bootstrap needs of each replicate.</summary>
internal static class Replicates
{
    /// <inheritdoc cref="IReplicates.Refit"/>
    public static Optimum Refit(this Likelihood likelihood, Parameters point, RandomStream random) =>
        likelihood.Functions.Replicates?.Refit(point, random) ?? likelihood.Draw(point, ref random).Maximise(point);

    /// <summary>The likelihood ratio of a target held at a value, for data drawn at a point with that value.</summary>
    public static double ReplicateRatio(
        this Likelihood likelihood, Target target, double natural, Parameters point, RandomStream random)
    {
        if (likelihood.Functions.Replicates?.Ratio(target, natural, point, random) is { } ratio)
        {
            return ratio;
        }

        var data = likelihood.Draw(point, ref random);
        var held = data.Hold(target, natural, point);
        return data.Maximise(held.Point).ReplicateRatioTo(held);
    }
}
