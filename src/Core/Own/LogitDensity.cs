namespace XtRem.Core;

/// <summary>
/// A density of logits, seen along a coordinate t with logit = centre + scale·sinh t. That is linear across the body of
/// the distribution and logarithmic in its tails, so a few panels span both a spike and a tail as heavy as Cauchy's.
/// </summary>
/// <param name="Log">The log of the density at a logit.</param>
/// <param name="Centre">A logit in the body.</param>
/// <param name="Scale">The body's width.</param>
internal sealed record LogitDensity(Func<double, double> Log, double Centre, double Scale)
{
    public double Place(double logit) => Math.Asinh((logit - Centre) / Scale);

    /// <summary>The logit at a place, and the log of the density of the coordinate there.</summary>
    public (double Logit, double LogDensity) At(double place)
    {
        var sinh = Math.Sinh(place);
        var logit = Centre + (Scale * sinh);
        var log = Log(logit);
        var stretch = Scale * Math.Sqrt(1 + (sinh * sinh));

        // A pole that falls exactly on a node holds no mass.
        return (logit, double.IsFinite(log) ? log + Math.Log(stretch) : double.NegativeInfinity);
    }

    /// <summary>The mass between two places that one panel resolves.</summary>
    public double Mass(double low, double high)
    {
        Span<double> logs = stackalloc double[PanelRule.Size];
        for (var i = 0; i < logs.Length; i++)
        {
            logs[i] = At(PanelRule.Place(i, low, high)).LogDensity;
        }

        return Math.Exp(PanelRule.Apply(logs, high - low).LogValue);
    }
}
