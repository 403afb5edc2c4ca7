using XtRem.Core;
using XtRem.Inference;

namespace XtRem;

/// <summary>One model fitted to one set of studies. It is immutable and safe to share between threads; each interval is computed when it is asked for.</summary>
public sealed class FittedModel
{
    private readonly PointFit fit;
    private readonly ModelFit outline;
    private readonly Execution execution;

    internal FittedModel(PointFit fit, ModelFit outline, Execution execution) => (this.fit, this.outline, this.execution) = (fit, outline, execution);

    /// <summary>The model.</summary>
    public Model Model => fit.Model.Kind;

    /// <summary>The estimates, from which every target's value follows.</summary>
    public Parameters Parameters => fit.Parameters;

    /// <summary>The maximised log-likelihood. REML and DerSimonian–Laird have none.</summary>
    public double? LogLikelihood => fit.LogLikelihood;

    /// <summary>The likelihood that was maximised, to evaluate elsewhere or build on.</summary>
    public Likelihood Likelihood => fit.Likelihood;

    /// <summary>What the reader of these estimates should know. An interval carries its own diagnostics besides.</summary>
    public ValueList<Diagnostic> Diagnostics =>
        [.. outline.Diagnostics.Concat(FitDiagnostics.Of(fit)).Concat(RegressionDiagnostics.Of(fit)).OrderByDescending(diagnostic => diagnostic.Severity)];

    /// <summary>A target's estimate, or null where it has none.</summary>
    public double? Estimate(Target target) => fit.Estimate(Require.Given(target));

    /// <summary>A target's interval.</summary>
    /// <param name="target">The target.</param>
    /// <param name="method">The method; null for the profile, or under REML and DerSimonian–Laird for Wald's (μ) and the Q-profile (τ²).</param>
    /// <param name="level">The level; null for the analysis's, 0.95 by default.</param>
    /// <exception cref="ArgumentException">The target has no estimate, the method does not apply to it, or the replicates are too few for the level.</exception>
    public Interval Interval(Target target, Method? method = null, double? level = null)
    {
        Require.Given(target);
        method ??= MethodRules.Chosen(fit.Model, fit.Settings with { Intervals = null, IntervalsByModel = [] }).FirstOrDefault(usual => fit.Objection(target, usual.Kind) is null) ?? Method.Profile;
        fit.CheckApplies(target, method.Kind);
        MethodRules.CheckReplicates(method, fit.Settings, fit.Level(level));
        return execution.Run(work => fit.Interval(target, method, fit.Level(level), work.Slice(0, 1, $"{method} for {target}"), fit.Draws).On(fit.Measure(target).Scale));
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

    /// <summary>Bootstrap refits or posterior draws, which give an interval for any function of the parameters.</summary>
    /// <param name="method"><see cref="Method.Percentile"/>, <see cref="Method.BayesianBootstrap"/> or <see cref="Method.Posterior"/>.</param>
    /// <exception cref="ArgumentException">The method has no draws, or τ² was not estimated by maximum likelihood.</exception>
    public Draws Draws(Method method)
    {
        fit.CheckApplies(fit.Model.Parameters[0].Target, Require.Given(method).Kind);
        return execution.Run(work => fit.Draws(method, work.Slice(0, 1, $"{method}")));
    }

    /// <summary>The posterior predictive interval for a new study and, where a proportion is given, the chance that the study passes it.</summary>
    /// <param name="exceeds">A proportion; null for the analysis's, if it has one.</param>
    /// <param name="level">The level; null for the analysis's.</param>
    /// <exception cref="ArgumentException">τ² was not estimated by maximum likelihood.</exception>
    public PosteriorPrediction Predict(double? exceeds = null, double? level = null)
    {
        fit.CheckApplies(Target.Mu, MethodKind.Posterior);
        var (proportion, coverage) = (exceeds is { } given ? Require.Fraction(given, nameof(exceeds)) : fit.Settings.Exceeds, fit.Level(level));
        var method = fit.Settings.Intervals?.FirstOrDefault(chosen => chosen.Kind == MethodKind.Posterior) ?? Method.Posterior();
        return execution.Run(work => Predictive.Of(fit.Draws(method, work.Slice(0, 0.9, $"{method}")), coverage, proportion, work.Slice(0.9, 1)));
    }

    /// <summary>Everything that <see cref="MetaAnalysis.Run"/> reports for this model: each target with the chosen intervals, heterogeneity, and the studies.</summary>
    public ModelFit Summary()
    {
        SettingsCheck.Replicates(fit.Settings);
        return execution.Run(work => new ModelAnalysis(fit, Detail.Full).Complete(outline, MethodRules.Targets(fit.Model, fit.Settings), work));
    }

    /// <summary>The estimates, then a line for each diagnostic.</summary>
    public override string ToString() => string.Join("\n  ", [Parameters.ToString(), .. Diagnostics.Select(diagnostic => diagnostic.ToString())]);
}
