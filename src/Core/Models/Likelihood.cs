using static System.FormattableString;

namespace XtRem.Core;

/// <summary>
/// A model's likelihood for given studies: an immutable value whose functions are pure. It takes the model's own route
/// to a fit where there is one, and a general one otherwise. Every interval is built from these functions.
/// </summary>
public sealed class Likelihood
{
    internal Likelihood(LikelihoodFunctions functions) => Functions = functions;

    /// <summary>The model, as a value.</summary>
    public ModelDefinition Definition => Functions.Model;

    /// <summary>Which built-in model it is, or <see cref="Model.Own"/>.</summary>
    public Model Model => Definition.Kind;

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side => Definition.Side;

    /// <summary>The threshold and its side, in a model with a tail.</summary>
    public TailRegion? Region => Definition.Region;

    /// <summary>The number of studies.</summary>
    public int StudyCount => Functions.StudyCount;

    internal LikelihoodFunctions Functions { get; }

    /// <summary>What rules out a fit before any search.</summary>
    internal FitProblem? Obstacle => StudyCount < 2 ? FitProblem.TooFewStudies : Functions.Obstacle;

    /// <summary>
    /// The likelihood of <c>rem</c>. Where a study has no events or only events, 0.5 is added to both counts.
    /// </summary>
    public static Likelihood Rem(IEnumerable<Study> studies, TailSide side = TailSide.Upper) =>
        Models.Rem(side).Likelihood(studies);

    /// <summary>
    /// The likelihood of <c>xt-rem</c>: that of <c>rem</c> for the bulk, times the density of each excess.
    /// </summary>
    public static Likelihood XtRem(IEnumerable<Study> studies, TailRegion region, ShapeBounds? bounds = null) =>
        Models.XtRem(region, bounds).Likelihood(studies);

    /// <summary>The likelihood of <c>glmm</c>, with the binomial coefficients.</summary>
    public static Likelihood Glmm(IEnumerable<Study> studies, TailSide side = TailSide.Upper) =>
        Models.Glmm(side).Likelihood(studies);

    /// <summary>The likelihood of <c>xt-glmm</c>, with the binomial coefficients.</summary>
    public static Likelihood XtGlmm(IEnumerable<Study> studies, TailRegion region, ShapeBounds? bounds = null) =>
        Models.XtGlmm(region, bounds).Likelihood(studies);

    /// <summary>The log-likelihood at a point; −∞ where the data are impossible there.</summary>
    /// <exception cref="ArgumentException">The parameters belong to another model or threshold.</exception>
    public double LogLikelihood(Parameters parameters) => Evaluate(Checked(parameters));

    /// <summary>Each study's log-likelihood at a point, in order and without its weight.</summary>
    /// <inheritdoc cref="LogLikelihood" path="/exception"/>
    public ValueList<double> StudyLogLikelihoods(Parameters parameters) => [.. Functions.Terms(Checked(parameters))];

    /// <summary>The global maximum. An estimate on a bound is an ordinary result.</summary>
    public FitOutcome Fit() => Obstacle is { } problem ? new FitOutcome.NoEstimate(problem) : Outcome(Modes()[0]);

    /// <summary>
    /// The maximum with a target held at a value. Where the target depends on the share of tail studies in
    /// <c>xt-rem</c>, the height includes what the binomial likelihood of their number loses. In <c>xt-glmm</c> the
    /// best fit with a tail target held may have no tail at all.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no such target, or cannot hold it.</exception>
    public FitOutcome FitAt(Target target, double value)
    {
        var canHold = CanHold(Require.Given(target));
        Require.That(target, canHold, $"a target that {Definition.Name} can hold for these studies");
        if (Obstacle is { } problem)
        {
            return new FitOutcome.NoEstimate(problem);
        }

        var natural = Definition.Measure(target)!.Scale.Natural(Require.Finite(value));
        var best = Modes()[0].Point;
        var axis = Axis(target, best);
        if (!(natural >= axis.Min && natural <= axis.Max))
        {
            return new FitOutcome.NoEstimate(FitProblem.OutOfRange);
        }

        var held = HoldThoroughly(target, natural, best);
        return held.LogLikelihood > double.NegativeInfinity
            ? Outcome(held)
            : new FitOutcome.NoEstimate(FitProblem.OutOfRange);
    }

    /// <summary>
    /// The same with each study's log-likelihood multiplied by its weight, in place of any earlier weights.
    /// </summary>
    /// <param name="weights">One positive weight for each study, in order.</param>
    public Likelihood Weighted(IEnumerable<double> weights)
    {
        double[] column = [.. Require.Given(weights).Select(weight => Require.Positive(weight))];
        if (column.Length != StudyCount)
        {
            var message = Invariant($"There are {column.Length} weights for {StudyCount} studies. Give one for each.");
            throw new ArgumentException(message, nameof(weights));
        }

        return Reweight(column);
    }

    /// <summary>
    /// The likelihood of data drawn from the model as it is stated. The normal models keep the split and the
    /// within-study variances; the count models keep the totals. Each pair of seed and replicate has its own stream.
    /// </summary>
    public Likelihood Simulate(Parameters parameters, long seed, long replicate)
    {
        var random = new RandomStream(seed, replicate);
        return Draw(Checked(parameters), ref random);
    }

    internal double Evaluate(Parameters point) => Functions.Evaluate?.Invoke(point) ?? Sum(Functions.Terms(point));

    /// <summary>The weighted sum of one value for each study.</summary>
    internal double Sum(double[] terms)
    {
        var sum = 0.0;
        for (var i = 0; i < StudyCount; i++)
        {
            sum += Weight(i) * terms[i];
        }

        return sum;
    }

    internal double Weight(int study) => Functions.Weights?[study] ?? 1;

    /// <summary>
    /// The global maximum, by the search that replicates use. A hint is one more place to start from.
    /// </summary>
    internal Optimum Maximise(Parameters? hint = null) =>
        Functions.Maximise?.Invoke(hint) ?? GeneralSearch.Maximise(this, hint);

    /// <summary>Every local maximum, the highest first, by the most thorough search.</summary>
    internal IReadOnlyList<Optimum> Modes() => Functions.Modes?.Invoke() ?? GeneralSearch.Modes(this);

    internal bool CanHold(Target target) => Definition.Measure(target) is { NoProfile: null } measure
        && !(measure.OfTail && Definition.SplitsStudies && Functions.Excesses is null);

    /// <summary>The maximum with a target held at a value on its natural scale.</summary>
    internal Optimum Hold(Target target, double natural, Parameters? hint = null) =>
        Functions.Hold?.Invoke(Routed(target), natural, hint)
        ?? GeneralSearch.Hold(this, target, natural, hint, SearchEffort.Quick);

    /// <summary>The same by the most thorough search that there is.</summary>
    internal Optimum HoldThoroughly(Target target, double natural, Parameters hint) =>
        Functions.HoldThoroughly?.Invoke(Routed(target), natural, hint)
        ?? Functions.Hold?.Invoke(Routed(target), natural, hint)
        ?? GeneralSearch.Hold(this, target, natural, hint, SearchEffort.Thorough);

    /// <summary>A target's range and coordinate, where the model or the parameter states one.</summary>
    internal SearchAxis? StatedAxis(Target target) => Functions.Axis?.Invoke(Routed(target))
        ?? (Definition.Measure(target)?.Parameter is { } index ? Definition.Parameters[index].Axis : null);

    /// <summary>
    /// A target's range and coordinate. For a mere function, the step comes from its slope at a point.
    /// </summary>
    internal SearchAxis Axis(Target target, Parameters near) =>
        StatedAxis(target) ?? GeneralSearch.Axis(this, target, near);

    internal Likelihood Draw(Parameters point, ref RandomStream random) => new(Functions.Draw(point, ref random));

    internal Likelihood Reweight(double[] weights) => new(Functions.Reweight(weights));

    /// <summary>What the model says of each study.</summary>
    internal IEnumerable<StudyView> Describe(Parameters point) =>
        Functions.Describe?.Invoke(point) ?? Enumerable.Repeat(default(StudyView), StudyCount);

    /// <summary>
    /// The factor of the likelihood that a target depends on. Its profile and tests need nothing else.
    /// </summary>
    internal Likelihood Factor(Target target) =>
        Functions.Factor?.Invoke(Routed(target)) is { } factor ? new(factor) : this;

    private static FitOutcome Outcome(Optimum optimum) => optimum.Problem is { } problem
        ? new FitOutcome.NoEstimate(problem)
        : new FitOutcome.Fitted(optimum.Point, optimum.LogLikelihood, optimum.Converged);

    /// <summary>
    /// A target as the model's own routes know it: a parameter asked for by name may be one of theirs.
    /// </summary>
    private Target Routed(Target target) => target.Kind == TargetKind.Parameter ? Definition.Canonical(target) : target;

    private Parameters Checked(Parameters parameters)
    {
        Definition.Own(parameters);
        if (Functions.Counts is not null)
        {
            Require.Within(parameters.Mu, -CountSample.MaxMu, CountSample.MaxMu);
            Require.Within(parameters.Tau2, 0, CountSample.MaxTau2);
        }

        if (Functions.Excesses is not null && parameters.Tail is null)
        {
            const string Message = "Some studies are past the threshold, so the parameters need a tail.";
            throw new ArgumentException(Message, nameof(parameters));
        }

        return parameters;
    }
}
