using XtRem.Inference;

namespace XtRem;

/// <summary>
/// The entry point: studies, and the choices for analysing them. Each step returns a new immutable value.
/// </summary>
/// <example>
/// <code>
/// var fit = MetaAnalysis.Of(studies).WithThreshold(0.09).Fit();
/// var q99 = fit.Interval(Target.TailQuantile(0.99), Method.Bootstrap(replicates: 1999, seed: 7));
/// </code>
/// </example>
public sealed class MetaAnalysis
{
    private readonly State state;

    private MetaAnalysis(State state) => this.state = state;

    /// <summary>The choices made so far.</summary>
    public AnalysisSettings Settings => state.Settings;

    /// <summary>Starts from studies.</summary>
    public static MetaAnalysis Of(params IEnumerable<Study> studies) =>
        new(new([new(null, [.. Require.Given(studies).Select(study => Require.Given(study))])], null));

    /// <summary>Starts from groups of studies, to be analysed one by one and compared.</summary>
    public static MetaAnalysis OfGroups(params IEnumerable<StudyGroup> groups) =>
        new(new([.. Require.Given(groups).Select(group => Require.Given(group))], null));

    /// <summary>
    /// Starts from a table. The result then says which columns were read and which rows were left out.
    /// </summary>
    public static MetaAnalysis Of(StudyTable table) => new(new(Require.Given(table).Groups, table));

    /// <summary>Replaces all the choices at once, for example with those of an earlier result.</summary>
    public MetaAnalysis WithSettings(AnalysisSettings settings) =>
        new(state with { Settings = Require.Given(settings), HasChosenModels = false, HasChosenQuantiles = false });

    /// <summary>
    /// Chooses the models; <c>xt-rem</c> and <c>rem</c> by default. <see cref="Fit()"/> fits the first.
    /// </summary>
    public MetaAnalysis WithModels(params Model[] models) =>
        new(state with { Settings = Settings with { Models = [.. Require.Given(models)] }, HasChosenModels = true });

    /// <summary>
    /// Chooses models that are given as values, such as your own. They are fitted after any that
    /// <see cref="WithModels"/> chooses, or where it lists <see cref="Model.Own"/>, and in place of the default ones.
    /// </summary>
    public MetaAnalysis WithOwnModels(params ModelDefinition[] models) =>
        With(ModelChoice.WithOwn(Settings, models, state.HasChosenModels));

    /// <summary>Fixes the threshold, as a proportion such as 0.09. A model with a tail needs one.</summary>
    public MetaAnalysis WithThreshold(double threshold) => WithThreshold(Threshold.Fixed(threshold));

    /// <summary>Chooses the threshold by a rule, such as <see cref="Threshold.Automatic"/>.</summary>
    public MetaAnalysis WithThreshold(Threshold threshold) =>
        With(Settings with { Threshold = Require.Given(threshold) });

    /// <summary>Chooses which side is extreme; the upper by default.</summary>
    public MetaAnalysis WithTail(TailSide side) => With(Settings with { Tail = side });

    /// <summary>Chooses how the normal models estimate τ²; by maximum likelihood by default.</summary>
    public MetaAnalysis WithTau2Estimator(Tau2Estimator estimator) => With(Settings with { Tau2Estimator = estimator });

    /// <summary>Sets the range of ξ; −0.5 to 2 by default.</summary>
    public MetaAnalysis WithShapeBounds(double min, double max) => With(Settings with { ShapeBounds = new(min, max) });

    /// <summary>
    /// Chooses the interval methods of <see cref="Run"/>; with no argument, none. The profile is the default.
    /// </summary>
    public MetaAnalysis WithIntervals(params Method[] methods) =>
        With(Settings with { Intervals = [.. Require.Given(methods)] });

    /// <summary>Sets the confidence level; 0.95 by default.</summary>
    public MetaAnalysis WithLevel(double level) => With(Settings with { Level = level });

    /// <summary>Chooses the quantiles that <see cref="Run"/> reports; 0.9 and 0.99 by default.</summary>
    public MetaAnalysis WithQuantiles(params double[] probabilities) => new(state with
    {
        Settings = Settings with { Quantiles = [.. Require.Given(probabilities)] },
        HasChosenQuantiles = true,
    });

    /// <summary>Replaces the priors of the posterior.</summary>
    public MetaAnalysis WithPriors(Priors priors) => With(Settings with { Priors = priors });

    /// <summary>
    /// Asks <see cref="Run"/> for the posterior chance that a new study's true proportion passes a value.
    /// </summary>
    public MetaAnalysis WithExceeds(double proportion) => With(Settings with { Exceeds = proportion });

    /// <summary>
    /// Asks <see cref="Run"/> for the bootstrap test of <c>xt-glmm</c> against <c>glmm</c>, whatever models were
    /// chosen.
    /// </summary>
    public MetaAnalysis WithTailTest() => With(Settings with { TailTest = true });

    /// <summary>Asks <see cref="Run"/> for the classical estimates and the tests for small-study effects.</summary>
    public MetaAnalysis WithClassical() => With(Settings with { Classical = true });

    /// <summary>Asks <see cref="Run"/> to predict each study from the others, in each count model.</summary>
    public MetaAnalysis WithCrossValidation() => With(Settings with { CrossValidate = true });

    /// <summary>Asks <see cref="Run"/> to give the groups one τ² between them.</summary>
    public MetaAnalysis WithCommonTau() => With(Settings with { CommonTau = true });

    /// <summary>
    /// Regresses the centre of the bulk on columns of the studies: slopes for numbers, factors for text.
    /// </summary>
    public MetaAnalysis WithCovariates(params string[] columns) =>
        WithCovariates(Array.ConvertAll(Require.Given(columns), Covariate.Of));

    /// <summary>Regresses the centre of the bulk on covariates, such as <see cref="Covariate.Spline"/>.</summary>
    public MetaAnalysis WithCovariates(params Covariate[] covariates) =>
        With(Settings with { Covariates = [.. Require.Given(covariates)] });

    /// <summary>Gives the pooled figures for a study with this level of a factor, not at the factor's mean.</summary>
    public MetaAnalysis At(string column, string level) => With(Settings with
    {
        At = [.. Settings.At.Where(at => at.Column != column), new(Require.Name(column), Require.Given(level))],
    });

    /// <summary>Gives the pooled figures for a study with this value of a covariate, not at its mean.</summary>
    public MetaAnalysis At(string column, double value) =>
        At(column, FormattableString.Invariant($"{Require.Finite(value)}"));

    /// <summary>Asks <see cref="Run"/> to report further targets, such as functions of the parameters.</summary>
    public MetaAnalysis WithTargets(params Target[] targets) =>
        With(Settings with { Targets = [.. Require.Given(targets)] });

    /// <summary>Asks <see cref="Run"/> to refit without each study in turn.</summary>
    public MetaAnalysis WithLeaveOneOut() => With(Settings with { LeaveOneOut = true });

    /// <summary>
    /// Asks <see cref="Run"/> to refit at other thresholds too; with no argument, at a range chosen from the data.
    /// </summary>
    public MetaAnalysis WithSweep(params double[] thresholds) =>
        With(Settings with { Sweep = [.. Require.Given(thresholds)] });

    /// <summary>
    /// Sets the number of bootstrap replicates and of posterior draws, where a method does not give its own.
    /// </summary>
    public MetaAnalysis WithReplicates(int replicates) => With(Settings with { Replicates = replicates });

    /// <summary>Sets the seed, where a method does not give its own; 1 by default.</summary>
    public MetaAnalysis WithSeed(long seed) => With(Settings with { Seed = seed });

    /// <summary>Asks <see cref="Run"/> to keep each estimate's profile curve and draws, which figures need.</summary>
    public MetaAnalysis WithCurves() => new(state with { Detail = Detail.Curves });

    /// <summary>Limits the threads; all processors by default. The results do not depend on it.</summary>
    public MetaAnalysis WithThreads(int threads) => With(state.Execution.WithThreads(threads));

    /// <summary>
    /// Lets a token cancel long work, here and in the fits made from here. That throws
    /// <see cref="OperationCanceledException"/>.
    /// </summary>
    public MetaAnalysis WithCancellation(CancellationToken cancellation) =>
        With(state.Execution with { Cancellation = cancellation });

    /// <summary>
    /// Reports the progress of long work, here and in the fits made from here. Each call runs from 0 to 1.
    /// </summary>
    public MetaAnalysis WithProgress(IProgress<WorkProgress> progress) =>
        With(state.Execution with { Progress = Require.Given(progress) });

    /// <summary>
    /// Runs what <c>xtrem pool</c> does: <c>xt-free</c> by its posterior, beside the classical estimates. Choices that
    /// were made are kept, and a threshold adds <c>xt-rem</c>, as in <see cref="AnalysisSettings.Pool(Threshold)"/>.
    /// </summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public AnalysisResult Pool() =>
        With(ModelChoice.Pooled(Settings, state.HasChosenModels, state.HasChosenQuantiles)).Run();

    /// <summary>Fits the first chosen model, <c>xt-rem</c> by default.</summary>
    /// <inheritdoc cref="Fit(Model)"/>
    public FittedModel Fit() => Settings.Models[0] == Model.Own && Settings.OwnModels is [var first, ..]
        ? Fit(first)
        : Fit(Settings.Models[0]);

    /// <summary>Fits one model. Intervals, curves and draws are then computed as you ask the fit for them.</summary>
    /// <exception cref="FitException">
    /// The studies give this model no estimate. <see cref="Run"/> reports that as a diagnostic instead.
    /// </exception>
    /// <exception cref="ArgumentException">The model needs a threshold and has none.</exception>
    /// <exception cref="InvalidOperationException">The studies are in several groups.</exception>
    public FittedModel Fit(Model model)
    {
        SettingsCheck.Threshold(Settings with { Models = [model], TailTest = false });
        return FitChosen(ChosenModels.Of(Require.Defined(model), Settings), Settings);
    }

    /// <summary>Fits a model that is given as a value, such as a user's own.</summary>
    /// <inheritdoc cref="Fit(Model)" path="/exception"/>
    public FittedModel Fit(ModelDefinition model)
    {
        var settings = Settings with { Models = [Model.Own], OwnModels = [Require.Given(model)] };
        return FitChosen(ChosenModels.Of(settings)[0], settings);
    }

    /// <summary>
    /// Fits every chosen model to every group, with every chosen interval and test. A model or group that cannot be
    /// fitted does not stop the others: its fit has no estimates, and a diagnostic of severity
    /// <see cref="Severity.Error"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The choices do not go together, such as a model with a tail and no threshold.
    /// </exception>
    public AnalysisResult Run()
    {
        SettingsCheck.Analysis(Settings);
        return state.Execution.Run(work => AnalysisRun.Of(state.Groups, state.Table, Settings, state.Detail, work));
    }

    /// <summary>
    /// A scenario like these studies, for a <see cref="Simulation"/>: their number, sizes and any covariates, with the
    /// estimates of <c>xt-glmm</c>.
    /// </summary>
    /// <inheritdoc cref="Fit(Model)" path="/exception"/>
    public Scenario ToScenario()
    {
        // With a posterior among the methods, studies that have no maximum would give its medians instead of an error.
        var point = With(Settings with { Intervals = [], IntervalsByModel = [] }).Fit(Model.XtGlmm).Parameters;
        var studies = RegressionDesign.Complete(state.Groups[0].Studies, Settings).Complete;
        if (Settings.Covariates.Count > 0)
        {
            return Scenario.Of(point, studies) with { Name = "fitted" };
        }

        var scenario = new Scenario
        {
            Name = "fitted",
            StudyCount = studies.Count,
            Sizes = StudySizes.Given(studies.Select(study => study.Total)),
            Mu = point.Mu,
            Tau = Math.Sqrt(point.Tau2),
            TailWeight = point.TailShare,
            Region = point.Region!,
        };
        return point.Tail is { } tail ? scenario with { Xi = tail.Shape, Beta = tail.Scale } : scenario;
    }

    private MetaAnalysis With(AnalysisSettings settings) => new(state with { Settings = settings });

    private MetaAnalysis With(Execution execution) => new(state with { Execution = execution });

    private FittedModel FitChosen(ModelDefinition chosen, AnalysisSettings settings)
    {
        if (state.Groups.Count != 1)
        {
            throw new InvalidOperationException(
                "These studies are in several groups. Call Run() to analyse each, or start from one group's studies.");
        }

        state.Execution.Cancellation.ThrowIfCancellationRequested();
        AnalysisRun.CheckCovariates(state.Groups[0].Studies, settings);
        var (studies, leftOut) = RegressionDesign.Complete(state.Groups[0].Studies, settings);
        var (fit, outline) = PointFit.OfChosen(chosen, studies, settings);
        return fit is null
            ? throw new FitException(outline.Diagnostics[0])
            : new(fit, outline with { Diagnostics = leftOut is null ? [] : [leftOut] }, state.Execution, state.Detail);
    }

    private sealed record State(ValueList<StudyGroup> Groups, StudyTable? Table)
    {
        public AnalysisSettings Settings { get; init; } = new();

        /// <summary>Whether a step chose the models, which may be the default ones.</summary>
        public bool HasChosenModels { get; init; }

        public bool HasChosenQuantiles { get; init; }

        public Detail Detail { get; init; } = Detail.Full;

        public Execution Execution { get; init; } = new();
    }
}
