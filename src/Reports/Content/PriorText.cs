namespace XtRem.Reports.Content;

/// <summary>The priors in words.</summary>
internal static class PriorText
{
    /// <summary>The priors that some built-in models use, as sentences; null where there is no such model.</summary>
    public static string? Of(AnalysisSettings settings, IEnumerable<Model> models)
    {
        var (priors, builtIn) = (settings.Priors, models.Where(model => model != Model.Own).ToHashSet());
        if (builtIn.Count == 0)
        {
            return null;
        }

        var centre = settings.Covariates.Count > 0 ? "μ at the covariates' means" : "μ";
        string?[] sentences =
        [
            $"The priors were: {centre}, {Normal(priors.Mu)}; τ, {HalfNormal(priors.TauScale)}.",
            settings.Covariates.Count > 0
                ? "A factor's level, and a slope per standard deviation of its covariate, had a normal prior with "
                    + $"mean 0 and standard deviation {Numbers.Exact(priors.CoefficientScale)}."
                : null,
            builtIn.Any(model => model.HasTail()) ? PastThreshold(priors) : null,
            builtIn.Contains(Model.XtFree) ? FreeTails(priors.FreeTail) : null,
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    private static string PastThreshold(Priors priors)
    {
        var scale = priors.LogBeta is { } prior
            ? Normal(prior)
            : "normal with mean ln(min(u, 1 − u)/2) and standard deviation 1";
        return "For the tail past the threshold u they were, each cut to its parameter's range: the share of extreme "
            + $"studies, {Beta(priors.TailWeight)}; ξ, {Normal(priors.Xi)}; the log of the scale β, {scale}.";
    }

    private static string FreeTails(FreeTailPriors priors) =>
        $"Each tail of xt-free existed with prior probability {Numbers.Exact(priors.Chance)}, and then had these "
        + $"priors, on the logit scale: its share of studies, {Beta(priors.Weight)} cut to [0, 0.4]; its gap, "
        + $"{HalfNormal(priors.GapScale)}; its shape ξ, {Normal(priors.Xi)} cut to ±0.5; its scale β, log-normal with "
        + $"median {Numbers.Real(Math.Exp(priors.LogBeta.Mean))} and log standard deviation "
        + $"{Numbers.Exact(priors.LogBeta.StandardDeviation)}.";

    private static string Normal(NormalPrior prior) =>
        $"normal with mean {Numbers.Exact(prior.Mean)} and standard deviation {Numbers.Exact(prior.StandardDeviation)}";

    private static string HalfNormal(double scale) => $"half-normal with scale {Numbers.Exact(scale)}";

    private static string Beta(BetaPrior prior) => $"Beta({Numbers.Exact(prior.A)}, {Numbers.Exact(prior.B)})";
}
