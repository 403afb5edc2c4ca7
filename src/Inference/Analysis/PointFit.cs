using XtRem.Core;

namespace XtRem.Inference;

/// <summary>One model fitted to one set of studies, and the way from there to each kind of interval. Its lazy members are functions of the fit alone.</summary>
internal sealed class PointFit
{
    private readonly IReadOnlyList<Optimum> modes;

    private PointFit(Likelihood likelihood, IReadOnlyList<Optimum> modes, ValueList<Study> studies, AnalysisSettings settings)
    {
        (Likelihood, this.modes, Studies, Settings, Parameters) = (likelihood, modes, studies, settings, modes[0].Point);
        NormalBulk = (likelihood.Factor(Target.Mu) as RemLikelihood)?.Sample;
        TailCount = CountPast(likelihood.Region, studies);
        if (MethodRules.MaximisesLikelihood(Model, settings))
        {
            LogLikelihood = modes[0].LogLikelihood;
        }
        else
        {
            var tau2 = Tau2Search.Estimate(NormalBulk!, settings.Tau2Estimator);
            Parameters = Parameters with { Mu = NormalBulk!.Sums(tau2).Mean, Tau2 = tau2 };
        }
    }

    public Model Model => Likelihood.Model;

    public Likelihood Likelihood { get; }

    public ValueList<Study> Studies { get; }

    public AnalysisSettings Settings { get; }

    public Parameters Parameters { get; }

    public double? LogLikelihood { get; }

    public bool Converged => modes[0].Converged;

    /// <summary>The studies that follow the normal approximation; null in a count model.</summary>
    public NormalSample? NormalBulk { get; }

    public int? TailCount { get; }

    public ValueList<StudyFit> StudyFits => field ??= [.. Likelihood.Describe(Parameters).Zip(Studies, (fit, study) =>
        new StudyFit(study.Label, fit.InTail is { } chance ? chance > 0.5 : null, Model == Model.XtGlmm ? fit.InTail : null, fit.Shrunken))];

    /// <summary>Fits a model, or says why it cannot be fitted. A region, where given, stands in for the settings' threshold.</summary>
    public static (PointFit? Fit, ModelFit Outline) Of(Model model, ValueList<Study> studies, AnalysisSettings settings, TailRegion? region = null)
    {
        region = model.HasTail() ? region ?? settings.Threshold!.Locate(studies, settings.Tail) : null;
        var outline = new ModelFit(model, settings.Tail) { Threshold = region?.Threshold, TailCount = CountPast(region, studies) };
        var likelihood = model switch
        {
            Model.Rem => Likelihood.Rem(studies, settings.Tail),
            Model.Glmm => Likelihood.Glmm(studies, settings.Tail),
            Model.XtRem => region is null ? null : Likelihood.XtRem(studies, region, settings.ShapeBounds),
            Model.XtGlmm => region is null ? null : Likelihood.XtGlmm(studies, region, settings.ShapeBounds),
        };
        var problem = studies.Count < 2 ? FitProblem.TooFewStudies : likelihood is null ? FitProblem.OutOfRange : likelihood.Obstacle;
        var modes = problem is null ? likelihood!.Modes() : null;
        if ((problem ?? modes![0].Problem) is not { } cause)
        {
            return (new(likelihood!, modes!, studies, settings), outline);
        }

        var failure = FitDiagnostics.Failure(cause, studies, region);
        var automatic = cause == FitProblem.TooFewInBulk && settings.Threshold!.Level is not null;
        return (null, outline with { Diagnostics = automatic ? [failure, FitDiagnostics.AutomaticThreshold(studies, region!)] : [failure] });
    }

    public double Level(double? level) => AnalysisSettings.CheckLevel(level ?? Settings.Level);

    /// <summary>Whether a target's estimate is on a bound or past the cap. A shape that the caller fixed is not estimated, so it is not.</summary>
    public bool OnBound(Target target) => TargetScale.Natural(Parameters, target) is { } natural && Likelihood.Axis(target) is var axis && axis.Min < axis.Max
        && axis.OnBound(natural);

    /// <summary>Whether the target has an estimate or, in <c>xt-glmm</c> with no tail at its maximum, at least a posterior.</summary>
    public bool Exists(Target target, MethodKind method) =>
        TargetScale.Natural(Parameters, target) is not null || (Model == Model.XtGlmm && method == MethodKind.Posterior);

    /// <summary>Why a method gives no interval for a target; null where it does.</summary>
    public string? Objection(Target target, MethodKind method) => Exists(target, method)
        ? MethodRules.Objection(Model, Settings, target, method, TailCount)
        : "this fit has no estimate of it";

    public void CheckApplies(Target target, MethodKind method)
    {
        if (Objection(target, method) is { } objection)
        {
            throw new ArgumentException($"{Model.Name()} has no {method.Name()} interval for {target}: {objection}.", nameof(target));
        }
    }

    /// <summary>The standard error of μ̂. A mixture's curvature describes one mode of several, so <c>xt-glmm</c> takes it from the width of the 95% profile interval.</summary>
    public double? StandardError(Work work) => Model switch
    {
        Model.Rem or Model.XtRem => NormalBulk!.Sums(Parameters.Tau2).StandardError,
        Model.Glmm => ClassicalIntervals.ProfileStandardError(Profile(Target.Mu, work)),
        Model.XtGlmm => Profile(Target.Mu, work).Interval(0.95) is { Low.Status: LimitStatus.Found, High.Status: LimitStatus.Found } interval
            ? (interval.High.Value - interval.Low.Value) / (2 * StandardNormal.Critical(0.95))
            : null,
    };

    public ProfileSearch Profile(Target target, Work work) => Likelihood.Factor(target) is var factor && factor == Likelihood
        ? new(factor, modes, target, work.Cancellation)
        : new(factor, factor.Modes(), target, work.Cancellation);

    public Draws Draws(Method method, Work work)
    {
        var (count, seed) = (MethodRules.Replicates(method, Settings), method.Seed ?? Settings.Seed);
        return method.Kind switch
        {
            MethodKind.Percentile => new(this, method.Kind, Resampling.Parametric(Likelihood, Parameters, count, seed, work)),
            MethodKind.BayesianBootstrap => new(this, method.Kind, Resampling.Bayesian(Likelihood, Parameters, count, seed, work)),
            MethodKind.Posterior when Likelihood is XtGlmmLikelihood mixture =>
                new(this, method.Kind, SampledPosterior.Draw(mixture, modes, Settings.Priors, count, seed, work), SampledPosterior.Chains),
            MethodKind.Posterior => new(this, method.Kind, IntegratedPosterior.Points(this, count, seed, work)),
            _ => throw new ArgumentException($"{method} has no draws. Use percentile, bayesian-bootstrap or posterior.", nameof(method)),
        };
    }

    /// <summary>The interval of a target that the method applies to. Methods that work from draws take them from <paramref name="draws"/>.</summary>
    public NaturalInterval Interval(Target target, Method method, double level, Work work, Func<Method, Work, Draws> draws) => method.Kind switch
    {
        MethodKind.Profile => Profile(target, work).Interval(level),
        MethodKind.Bootstrap => new TestInversion(Profile(target, work), level, MethodRules.Replicates(method, Settings), method.Seed ?? Settings.Seed, work).Interval(),
        MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior => draws(method, work).Natural(target, level),
        MethodKind.Wald => ClassicalIntervals.Wald(Parameters.Mu, StandardError(work), level),
        MethodKind.HartungKnapp => ClassicalIntervals.HartungKnapp(NormalBulk!, Parameters.Tau2, level),
        MethodKind.QProfile => ClassicalIntervals.QProfile(NormalBulk!, level),
    };

    private static int? CountPast(TailRegion? region, ValueList<Study> studies) => region is null ? null : studies.Count(study => region.Contains(study.Proportion));
}
