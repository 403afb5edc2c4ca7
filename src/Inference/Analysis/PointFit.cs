using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// One model on one set of studies, with its maximum and its standard errors where it has them.
/// Its lazy members are functions of the fit alone.
/// </summary>
internal sealed class PointFit
{
    // A mixture's standard error is the width of its profile interval at this level, over twice that level's z.
    private const double ErrorLevel = 0.95;

    private readonly Lazy<Information?> information;

    private PointFit(
        Likelihood likelihood,
        IReadOnlyList<Optimum> modes,
        ValueList<Study> studies,
        AnalysisSettings settings,
        PosteriorSample? posterior = null)
    {
        (Likelihood, Modes, Studies, Settings) = (likelihood, modes, studies, settings);
        TailCount = CountPast(likelihood.Region, studies);
        Posterior = posterior is null ? null : new(this, posterior);
        Parameters = (modes, posterior) switch
        {
            ([var best, ..], _) => best.Point,
            (_, not null) => PosteriorSummary.Medians(posterior),
            _ => Model.Start,
        };
        information = new(() => Information.At(Likelihood, Parameters));
        if (!MethodRules.MaximisesLikelihood(Model, settings))
        {
            var tau2 = Tau2Search.Estimate(NormalBulk!, settings.Tau2Estimator);
            Parameters = NormalBulk!.Point(Parameters.WithBulk(Parameters.Mu, tau2), NormalBulk.Sums(tau2).Mean);
        }
    }

    public ModelDefinition Model => Likelihood.Definition;

    public Likelihood Likelihood { get; }

    /// <summary>The local maxima, the highest first; none where only the posterior answers.</summary>
    public IReadOnlyList<Optimum> Modes { get; }

    public bool HasMaximum => Modes.Count > 0;

    /// <summary>Why the likelihood has no maximum, in a model that usually has one.</summary>
    public Diagnostic? NoMaximum { get; private init; }

    public ValueList<Study> Studies { get; }

    public AnalysisSettings Settings { get; }

    /// <summary>
    /// The estimates. Without a maximum they are the posterior medians, and mean nothing until the fit is completed.
    /// </summary>
    public Parameters Parameters { get; }

    /// <summary>The posterior that the settings choose, where it has been computed already.</summary>
    public Draws? Posterior { get; }

    public double? LogLikelihood =>
        HasMaximum && MethodRules.MaximisesLikelihood(Model, Settings) ? Modes[0].LogLikelihood : null;

    public bool Converged => !HasMaximum || Modes[0].Converged;

    /// <summary>The studies that follow the normal approximation; null in a count model.</summary>
    public NormalSample? NormalBulk => Likelihood.Functions.NormalBulk;

    public int? TailCount { get; }

    /// <summary>
    /// What the model says of each study at its maximum. Only a mixture's membership is a probability.
    /// </summary>
    public ValueList<StudyFit> StudyFits => field ??= [.. Likelihood.Describe(Parameters).Zip(Studies, (view, study) =>
        new StudyFit(
            study.Label,
            view.InTail is { } chance ? chance > 0.5 : null,
            Model.IsMixture ? view.InTail : null,
            view.Shrunken))];

    /// <summary>Suits a chosen model to the studies and fits it, or says why it cannot be fitted.</summary>
    public static (PointFit? Fit, ModelFit Outline) OfChosen(
        ModelDefinition chosen, ValueList<Study> studies, AnalysisSettings settings)
    {
        var (model, failure) = ChosenModels.For(chosen, studies, settings);
        return failure is null ? Of(model, studies, settings) : (null, Outline(model) with { Diagnostics = [failure] });
    }

    /// <summary>Fits a model as it is, or says why it cannot be fitted. A posterior needs no maximum.</summary>
    public static (PointFit? Fit, ModelFit Outline) Of(
        ModelDefinition model, ValueList<Study> studies, AnalysisSettings settings)
    {
        var region = model.Region;
        var outline = Outline(model) with { Threshold = region?.Threshold, TailCount = CountPast(region, studies) };
        var likelihood = model.Likelihood(studies);
        var problem = likelihood.Obstacle;
        var modes = problem is null && !model.IsPosteriorOnly ? likelihood.Modes() : [];
        if ((problem ?? (modes is [var best, ..] ? best.Problem : null)) is not { } cause)
        {
            return (new(likelihood, modes, studies, settings), outline);
        }

        var failure = FitDiagnostics.Failure(cause, studies, region, settings);
        var isLoneGroup = studies.Count == 1 && settings.IsGroup && model.IsPosteriorOnly;
        var isProper = isLoneGroup || cause is FitProblem.AllOrNothing or FitProblem.AllOrNothingInBulk;
        if (isProper && MethodRules.HasPosterior(model, settings))
        {
            var surprise = model.IsPosteriorOnly ? null : failure;
            return (new(likelihood, [], studies, settings) { NoMaximum = surprise }, outline);
        }

        var automatic = cause == FitProblem.TooFewInBulk && settings.Threshold?.Level is not null;
        ValueList<Diagnostic> why = automatic
            ? [failure, ThresholdDiagnostics.Automatic(studies, region!, settings)]
            : [failure];
        return (null, outline with { Diagnostics = why });
    }

    /// <summary>A result that only names its model.</summary>
    public static ModelFit Outline(ModelDefinition model) =>
        new(model.Kind, model.Side) { Name = model.Name, IsPosteriorOnly = model.IsPosteriorOnly };

    /// <summary>The fit with its posterior, where that is all the answer it has.</summary>
    public PointFit Completed(Work work) => HasMaximum || Posterior is not null
        ? this
        : With(Posteriors.Of(this, MethodRules.Posterior(Model, Settings), work));

    /// <summary>The same fit, with the posterior that its settings choose.</summary>
    public PointFit With(PosteriorSample posterior) =>
        new(Likelihood, Modes, Studies, Settings, posterior) { NoMaximum = NoMaximum };

    /// <summary>A method's draws, where they are the posterior that has been computed already.</summary>
    public Draws? Drawn(Method method) => method == MethodRules.Posterior(Model, Settings) ? Posterior : null;

    public double Level(double? level) => AnalysisSettings.CheckLevel(level ?? Settings.Level);

    /// <summary>A target that the model has.</summary>
    public Measure Measure(Target target) => Model.Measure(target)!;

    /// <summary>
    /// A target's estimate at the maximum, or its posterior median in a model with no other fit; null where it has
    /// none, or no finite one.
    /// </summary>
    public double? Estimate(Target target)
    {
        if (Model.IsPosteriorOnly && Model.Measure(target) is { } measure)
        {
            return Posterior!.Natural(target, Settings.Level).On(measure.Scale).Median;
        }

        var value = HasMaximum && Runaway(target) == 0 ? Parameters.Value(target) : null;
        return value is { } number && double.IsFinite(number) ? number : null;
    }

    /// <summary>The direction in which a target's estimate runs off to infinity; 0 where it does not.</summary>
    public int Runaway(Target target) =>
        HasMaximum && Model.Measure(target)?.Limiting(Parameters) is { } value && double.IsInfinity(value)
            ? Math.Sign(value)
            : 0;

    /// <summary>
    /// Whether an estimate is on a bound or past the cap. A shape that the caller fixed is no estimate.
    /// </summary>
    public bool OnBound(Target target) => HasMaximum
        && Model.Measure(target)?.Natural(Parameters) is { } natural
        && Likelihood.StatedAxis(target) is { } axis && axis.Min < axis.Max && axis.OnBound(natural);

    /// <summary>
    /// The standard error of μ̂. A mixture's curvature describes one mode of several, so its profile gives it.
    /// </summary>
    /// <param name="work">The work.</param>
    /// <param name="known">Intervals of μ that have been computed already.</param>
    public double? StandardError(Work work, params IEnumerable<Interval> known)
    {
        if (!HasMaximum || Model.Slots.Mu < 0 || Runaway(Target.Mu) != 0)
        {
            return null;
        }

        if (!Model.IsMixture)
        {
            return StandardError(Target.Mu);
        }

        var interval = known.FirstOrDefault(other => other is { Method: MethodKind.Profile, Level: ErrorLevel })
            ?? this.Profile(Target.Mu, work).Interval(ErrorLevel).On(TargetScale.Plain);
        return interval is { Lower.Status: LimitStatus.Found, Upper.Status: LimitStatus.Found }
            ? (interval.Upper.Value - interval.Lower.Value) / (2 * StandardNormal.Critical(ErrorLevel))
            : null;
    }

    /// <summary>The standard error of μ̂ or of a coefficient, from the curvature at the estimates.</summary>
    public double? StandardError(Target target) => Runaway(target) == 0 ? StandardError(Contrast(target)) : null;

    /// <summary>The same for a weighted sum of μ̂ and the slopes: from (X′WX)⁻¹, or the observed information.</summary>
    public double? StandardError(double[] contrast)
    {
        if (Focused(contrast) is { } normal)
        {
            return normal.Sums(Parameters.Tau2).StandardError;
        }

        double Sum(Parameters point) => Location.Centre(point, contrast.AsSpan(1)) + ((contrast[0] - 1) * point.Mu);
        return information.Value?.StandardError(Sum);
    }

    /// <summary>The normal studies, with a weighted sum of μ and the slopes as their mean, if any.</summary>
    public NormalSample? Focused(double[] contrast) =>
        NormalBulk?.Rows is null ? NormalBulk : NormalBulk.Focused(contrast);

    /// <summary>The weights on μ and the slopes that give μ or a coefficient.</summary>
    public double[] Contrast(Target target) =>
        (target.Kind == TargetKind.Coefficient ? Model.Location.Contrast(target.Name) : null)
        ?? [1, .. new double[Model.Location.Count]];

    private static int? CountPast(TailRegion? region, ValueList<Study> studies) =>
        region is null ? null : studies.Count(study => region.Contains(study.Proportion));
}
