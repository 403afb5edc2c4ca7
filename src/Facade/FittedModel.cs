using XtRem.Core;
using XtRem.Inference;

namespace XtRem;

/// <summary>
/// One model fitted to one set of studies. It is immutable and safe to share between threads; each interval is computed
/// when it is asked for.
/// </summary>
public sealed class FittedModel
{
    // The draws take nearly all of a prediction's time.
    private const double DrawsShare = 0.9;

    private readonly PointFit fit;
    private readonly ModelFit outline;
    private readonly Execution execution;
    private readonly Detail detail;

    internal FittedModel(PointFit fit, ModelFit outline, Execution execution, Detail detail)
    {
        (this.outline, this.execution, this.detail) = (outline, execution, detail);
        this.fit = fit.HasMaximum
            ? fit
            : execution.Run(work => fit.Completed(work.Slice(0, 1, $"{Method.Posterior()}")));
    }

    /// <summary>The model.</summary>
    public Model Model => fit.Model.Kind;

    /// <summary>
    /// The estimates, from which every target's value follows. Where only the posterior answers, as in <c>xt-free</c>,
    /// they are each parameter's median, and a target's own median is that of its interval.
    /// </summary>
    public Parameters Parameters => fit.Parameters;

    /// <summary>The maximised log-likelihood. REML, DerSimonian–Laird and a posterior alone have none.</summary>
    public double? LogLikelihood => fit.LogLikelihood;

    /// <summary>The likelihood that was maximised, to evaluate elsewhere or build on.</summary>
    public Likelihood Likelihood => fit.Likelihood;

    /// <summary>What the reader of these estimates should know. An interval carries its own besides.</summary>
    public ValueList<Diagnostic> Diagnostics =>
    [
        .. outline.Diagnostics.Concat(FitDiagnostics.Of(fit)).Concat(RegressionDiagnostics.Of(fit))
            .OrderByDescending(diagnostic => diagnostic.Severity),
    ];

    /// <summary>A target's estimate, or null where it has none. In <c>xt-free</c> it is the posterior median.</summary>
    public double? Estimate(Target target) => fit.Estimate(Require.Given(target));

    /// <summary>A target's interval.</summary>
    /// <param name="target">The target.</param>
    /// <param name="method">
    /// The method. Null is the profile, whatever methods were chosen; under REML and DerSimonian–Laird it is Wald's (μ)
    /// or the Q-profile (τ²), and with no maximum, the posterior.
    /// </param>
    /// <param name="level">The level; null for the analysis's, 0.95 by default.</param>
    /// <exception cref="ArgumentException">
    /// The target has no estimate, the method does not apply to it, or the replicates are too few for the level.
    /// </exception>
    public Interval Interval(Target target, Method? method = null, double? level = null)
    {
        method ??= Usual(Require.Given(target));
        fit.CheckApplies(Require.Given(target), method.Kind);
        MethodRules.CheckReplicates(method, fit.Settings, fit.Level(level));
        var natural = execution.Run(work =>
            fit.Interval(target, method, fit.Level(level), work.Slice(0, 1, $"{method} for {target}"), fit.Draws));
        return natural.On(fit.Measure(target).Scale);
    }

    /// <summary>
    /// As <see cref="Interval"/>, but null where the target has no estimate or the method does not apply.
    /// </summary>
    /// <inheritdoc cref="Interval" path="/param"/>
    /// <exception cref="ArgumentException">The replicates are too few for the level.</exception>
    public Interval? FindInterval(Target target, Method? method = null, double? level = null)
    {
        method ??= Usual(Require.Given(target));
        return fit.Objection(Require.Given(target), method.Kind) is null ? Interval(target, method, level) : null;
    }

    /// <summary>A target's intervals by those of the chosen methods that apply to it.</summary>
    /// <exception cref="ArgumentException">The replicates are too few for the level.</exception>
    public ValueList<Interval> Intervals(Target target)
    {
        var methods = MethodRules.Chosen(fit.Model, fit.Settings);
        return [.. methods.Select(method => FindInterval(target, method)).OfType<Interval>()];
    }

    /// <summary>A target's profile curve, with its interval.</summary>
    /// <param name="target">The target.</param>
    /// <param name="level">The level; null for the analysis's.</param>
    /// <exception cref="ArgumentException">The target has no estimate, or no profile in this model.</exception>
    public ProfileCurve Profile(Target target, double? level = null)
    {
        fit.CheckApplies(Require.Given(target), MethodKind.Profile);
        return execution.Run(work => ProfileTabulation.Curve(fit.Profile(target, work), fit.Level(level)));
    }

    /// <summary>
    /// Bootstrap refits or posterior draws, which give an interval for any function of the parameters.
    /// </summary>
    /// <param name="method">
    /// <see cref="Method.Percentile"/>, <see cref="Method.BayesianBootstrap"/> or <see cref="Method.Posterior"/>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The method has no draws, or τ² was not estimated by maximum likelihood.
    /// </exception>
    public Draws Draws(Method method)
    {
        fit.CheckApplies(fit.Model.Parameters[0].Target, Require.Given(method).Kind);
        return execution.Run(work => fit.Draws(method, work.Slice(0, 1, $"{method}")));
    }

    /// <summary>
    /// The posterior predictive interval for a new study and, where a proportion is given, the chance that it passes
    /// it.
    /// </summary>
    /// <param name="exceeds">A proportion; null for the analysis's, if it has one.</param>
    /// <param name="level">The level; null for the analysis's.</param>
    /// <exception cref="ArgumentException">
    /// τ² was not estimated by maximum likelihood, or the model does not say how true rates vary.
    /// </exception>
    public PosteriorPrediction Predict(double? exceeds = null, double? level = null)
    {
        if (MethodRules.NoPrediction(fit.Model, fit.Settings) is { } objection)
        {
            throw new ArgumentException($"A prediction comes from the posterior, and {objection}.");
        }

        var proportion = exceeds is { } given ? Require.Fraction(given, nameof(exceeds)) : fit.Settings.Exceeds;
        var (method, coverage) = (MethodRules.Posterior(fit.Model, fit.Settings), fit.Level(level));
        return execution.Run(work =>
        {
            var posterior = fit.Draws(method, work.Slice(0, DrawsShare, $"{method}")).Sample!;
            return Predictive.Of(posterior, coverage, proportion, work.Slice(DrawsShare, 1));
        });
    }

    /// <summary>
    /// Everything that <see cref="MetaAnalysis.Run"/> reports for this model: each target with the chosen intervals,
    /// heterogeneity, the studies, and any curves that were asked for.
    /// </summary>
    public ModelFit Summary()
    {
        SettingsCheck.Replicates(fit.Settings);
        return execution.Run(work => ModelAnalysis.Run((fit, outline), detail, work));
    }

    /// <summary>The estimates, then a line for each diagnostic.</summary>
    public override string ToString() =>
        string.Join("\n  ", [Parameters.ToString(), .. Diagnostics.Select(diagnostic => diagnostic.ToString())]);

    private Method Usual(Target target)
    {
        if (!fit.HasMaximum)
        {
            return MethodRules.Posterior(fit.Model, fit.Settings);
        }

        var defaults = MethodRules.Chosen(fit.Model, fit.Settings with { Intervals = null, IntervalsByModel = [] });
        return defaults.FirstOrDefault(method => fit.Objection(target, method.Kind) is null) ?? Method.Profile;
    }
}
