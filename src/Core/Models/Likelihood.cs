namespace XtRem.Core;

/// <summary>
/// A model's likelihood for given studies: an immutable value whose functions are pure.
/// A model supplies its log-likelihood, its fit, its fit with a target held at a value, and a simulator. Every interval is built from those.
/// </summary>
public abstract class Likelihood
{
    private protected Likelihood(Model model, TailSide side, TailRegion? region, int studyCount) =>
        (Model, Side, Region, StudyCount) = (model, side, region, studyCount);

    /// <summary>The model.</summary>
    public Model Model { get; }

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side { get; }

    /// <summary>The threshold and its side, in a model with a tail.</summary>
    public TailRegion? Region { get; }

    /// <summary>The number of studies.</summary>
    public int StudyCount { get; }

    /// <summary>What rules out a fit before any search.</summary>
    internal virtual FitProblem? Obstacle => StudyCount < 2 ? FitProblem.TooFewStudies : null;

    /// <summary>Whether the likelihood can rise again toward infinite parameters, where <see cref="Modes"/> cannot list a maximum.</summary>
    internal virtual bool HasPlateaus => false;

    /// <summary>The likelihood of <c>rem</c>. Where a study has no events or only events, 0.5 is added to both of its counts.</summary>
    public static Likelihood Rem(IEnumerable<Study> studies, TailSide side = TailSide.Upper) =>
        new RemLikelihood(NormalSample.Of(Checked(studies)), Require.Defined(side));

    /// <summary>The likelihood of <c>xt-rem</c>: that of <c>rem</c> for the bulk, times the generalized Pareto density of each excess.</summary>
    public static Likelihood XtRem(IEnumerable<Study> studies, TailRegion region, ShapeBounds? bounds = null) =>
        XtRemLikelihood.Of(Checked(studies), Require.Given(region), bounds ?? ShapeBounds.Default);

    /// <summary>The likelihood of <c>glmm</c>, with the binomial coefficients.</summary>
    public static Likelihood Glmm(IEnumerable<Study> studies, TailSide side = TailSide.Upper) =>
        new GlmmLikelihood(CountSample.Of(Checked(studies)), Require.Defined(side));

    /// <summary>The likelihood of <c>xt-glmm</c>, with the binomial coefficients.</summary>
    public static Likelihood XtGlmm(IEnumerable<Study> studies, TailRegion region, ShapeBounds? bounds = null) =>
        new XtGlmmLikelihood(CountSample.Of(Checked(studies)), Require.Given(region), bounds ?? ShapeBounds.Default);

    /// <summary>The log-likelihood at a point; −∞ where the data are impossible there.</summary>
    /// <exception cref="ArgumentException">The parameters belong to another model or threshold.</exception>
    public double LogLikelihood(Parameters parameters) => Evaluate(Checked(parameters));

    /// <summary>The global maximum. An estimate on a bound is an ordinary result.</summary>
    public FitOutcome Fit() => Obstacle is { } problem ? new FitOutcome.NoEstimate(problem) : Outcome(Modes()[0]);

    /// <summary>
    /// The maximum with a target held at a value. For a quantile among all studies in <c>xt-rem</c>, its height includes
    /// what the binomial likelihood of the number of tail studies loses. In <c>xt-glmm</c> the best fit with a tail target held may have no tail at all.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no such target, or cannot hold it.</exception>
    public FitOutcome FitAt(Target target, double value)
    {
        Require.That(target, CanHold(Require.Given(target)), $"a target that {Model.Name()} can hold for these studies");
        if (Obstacle is { } problem)
        {
            return new FitOutcome.NoEstimate(problem);
        }

        var (natural, axis) = (TargetScale.Natural(Model, Region, target, Require.Finite(value)), Axis(target));
        return natural >= axis.Min && natural <= axis.Max
            && (HoldThoroughly(target, natural, Modes()[0].Point) ?? Hold(target, natural)) is { LogLikelihood: > double.NegativeInfinity } held
            ? Outcome(held)
            : new FitOutcome.NoEstimate(FitProblem.OutOfRange);
    }

    /// <summary>The same likelihood with each study's log-likelihood multiplied by its weight, in place of any earlier weights.</summary>
    /// <param name="weights">One positive weight for each study, in order.</param>
    public Likelihood Weighted(IEnumerable<double> weights)
    {
        double[] column = [.. Require.Given(weights).Select(weight => Require.Positive(weight))];
        return column.Length == StudyCount
            ? Reweight(column)
            : throw new ArgumentException(FormattableString.Invariant($"There are {column.Length} weights for {StudyCount} studies. Give one for each."), nameof(weights));
    }

    /// <summary>
    /// The likelihood of data drawn from the model as it is stated. The normal models keep the split and the within-study variances;
    /// the count models keep the totals. Each pair of seed and replicate has its own random stream.
    /// </summary>
    public Likelihood Simulate(Parameters parameters, long seed, long replicate)
    {
        var random = new RandomStream(seed, replicate);
        return Draw(Checked(parameters), ref random);
    }

    internal abstract double Evaluate(Parameters point);

    /// <summary>The global maximum, by the search that replicates use. A hint is one more place to start from.</summary>
    internal abstract Optimum Maximise(Parameters? hint = null);

    /// <summary>Every local maximum, the highest first, by the most thorough search.</summary>
    internal abstract IReadOnlyList<Optimum> Modes();

    internal abstract bool CanHold(Target target);

    /// <summary>The maximum with a target held at a value on its natural scale.</summary>
    internal abstract Optimum Hold(Target target, double natural, Parameters? hint = null);

    /// <summary>The same by a more thorough search; null where a model has none.</summary>
    internal virtual Optimum? HoldThoroughly(Target target, double natural, Parameters hint) => null;

    internal abstract SearchAxis Axis(Target target);

    internal abstract Likelihood Draw(Parameters point, ref RandomStream random);

    internal abstract Likelihood Reweight(ReadOnlySpan<double> weights);

    /// <summary>What the model says of each study: the probability that it is in the tail, and its shrunken proportion.</summary>
    internal abstract IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point);

    /// <summary>The factor of the likelihood that a target depends on. Profiles and tests of the target need nothing else.</summary>
    internal virtual Likelihood Factor(Target target) => this;

    private static FitOutcome Outcome(Optimum optimum) =>
        optimum.Problem is { } problem ? new FitOutcome.NoEstimate(problem) : new FitOutcome.Fitted(optimum.Point, optimum.LogLikelihood, optimum.Converged);

    private static Study[] Checked(IEnumerable<Study> studies) => [.. Require.Given(studies).Select(study => Require.Given(study))];

    private Parameters Checked(Parameters parameters)
    {
        if (Require.Given(parameters).Model != Model || parameters.Region != Region)
        {
            throw new ArgumentException($"These parameters belong to another model or threshold. Make them with Parameters.{Model}, and this likelihood's region if it has one.", nameof(parameters));
        }

        if (Model.UsesCounts())
        {
            Require.Within(parameters.Mu, -CountSample.MaxMu, CountSample.MaxMu);
            Require.Within(parameters.Tau2, 0, CountSample.MaxTau2);
        }

        return this is XtRemLikelihood { Tail: not null } && parameters.Tail is null
            ? throw new ArgumentException("Some studies are past the threshold, so the parameters need a tail.", nameof(parameters))
            : parameters;
    }
}
