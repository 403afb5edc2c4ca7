using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The binomial–normal model as R's meta reports it: the maximum, with a Wald interval.</summary>
internal static class ClassicalGlmm
{
    // Differences over a twentieth of a standard error are far above the quadrature's noise, and err by about 1e-4.
    private const double StepInErrors = 0.05;

    /// <summary>The estimate; null where the likelihood has no maximum inside its range.</summary>
    public static ClassicalEstimate? Estimate(ValueList<Study> studies, double level)
    {
        var likelihood = Likelihood.Glmm(studies);
        if (likelihood.Fit() is not FitOutcome.Fitted { Converged: true, Parameters: var top })
        {
            return null;
        }

        var logits = InverseVariance.OfLogits(studies, level);
        var step = StepInErrors * logits.Sample.Sums(top.Tau2).StandardError;
        return StandardError(likelihood, top, step) is { } error
            ? logits.Around(ClassicalMethod.Glmm, top.Mu, error, top.Tau2)
            : null;
    }

    /// <summary>
    /// From the observed information in μ and τ. The likelihood is even in τ, so τ = 0 is no special case.
    /// </summary>
    private static double? StandardError(Likelihood likelihood, Parameters top, double step)
    {
        var tau = Math.Sqrt(top.Tau2);
        if (Math.Abs(top.Mu) + step > CountSample.MaxMu || Elementary.Square(tau + step) > CountSample.MaxTau2)
        {
            return null;
        }

        double At(int muSteps, int tauSteps) => likelihood.LogLikelihood(
            Parameters.Glmm(top.Mu + (muSteps * step), Elementary.Square(tau + (tauSteps * step))));

        var height = At(0, 0);
        var alongMu = (2 * height) - At(1, 0) - At(-1, 0);
        var alongTau = (2 * height) - At(0, 1) - At(0, -1);
        var across = (At(1, -1) + At(-1, 1) - At(1, 1) - At(-1, -1)) / 4;
        var curvature = alongTau > 0 ? alongMu - (across * across / alongTau) : alongMu;
        return curvature > 0 ? step / Math.Sqrt(curvature) : null;
    }
}
