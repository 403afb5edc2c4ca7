namespace XtRem.Inference;

/// <summary>The way to a model's posterior.</summary>
internal static class Posteriors
{
    public static Draws Draw(PointFit fit, Method method, Work work)
    {
        var (count, seed) = (MethodRules.Replicates(method, fit.Settings), method.Seed ?? fit.Settings.Seed);
        return fit.Model.IsMixture
            ? new(fit, method.Kind, SampledPosterior.Draw(fit.Likelihood, fit.Modes, count, seed, work), SampledPosterior.Chains)
            : new(fit, method.Kind, IntegratedPosterior.Points(fit, count, seed, work));
    }
}
