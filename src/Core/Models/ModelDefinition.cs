using XtRem.Core;

namespace XtRem;

/// <summary>
/// A model as a value: its parameters, and pure functions that say how studies arise from them. It is composed of an
/// observation, a location and a population. Every fit and interval is written once against this record.
/// </summary>
public sealed record ModelDefinition
{
    /// <summary>The draws with which the posterior of <c>xt-glmm</c> starts: the first release's default.</summary>
    internal const int ReleasedDraws = 12_000;

    /// <summary>The draws with which other posteriors start: usually enough for 1,000 effective ones.</summary>
    internal const int UsualDraws = 4000;

    // The slope of a column is searched up to this many logits for each unit of its spread. That is enough to take one
    // study in a thousand to the end of μ's own search.
    private const double SteepestSlope = 1000;

    internal ModelDefinition(string name, Model kind, ValueList<Parameter> parameters, Population population)
    {
        (Name, Kind, Parameters, Population) = (name, kind, parameters, population);
        Slots = new(IndexOf("mu"), IndexOf("tau2"));
    }

    /// <summary>The name in results, such as <c>xt-rem</c>.</summary>
    public string Name { get; }

    /// <summary>Which built-in model it is, or <see cref="Model.Own"/>.</summary>
    public Model Kind { get; }

    /// <summary>Its parameters, with the slopes of any covariates last.</summary>
    public ValueList<Parameter> Parameters { get; private init; }

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side { get; internal init; }

    /// <summary>The threshold and its side, in a model with a tail past one.</summary>
    public TailRegion? Region { get; internal init; }

    /// <summary>Whether it uses exact binomial counts, not the normal approximation on the logit.</summary>
    public bool UsesCounts => Observation == Observation.Binomial;

    internal Observation Observation { get; init; } = Observation.Binomial;

    internal Location Location { get; private init; } = Location.Constant;

    internal Population Population { get; init; }

    /// <summary>Where a point holds the values that <see cref="XtRem.Parameters"/> has properties for.</summary>
    internal Slots Slots { get; init; }

    /// <summary>The model's functions on some studies. By default they follow from the population alone.</summary>
    internal Func<ModelDefinition, ValueList<Study>, LikelihoodFunctions> Bind { get; init; } = CountLikelihood.Bind;

    /// <summary>The targets that results show, before the quantiles; null for the parameters themselves.</summary>
    internal ValueList<Target>? Headline { get; init; }

    /// <summary>The targets that the model defines in its own way; null for any other.</summary>
    internal Func<Target, Measure?> OwnMeasure { get; init; } = _ => null;

    /// <summary>Groups of parameters that no term of the likelihood shares; empty where none is declared.</summary>
    internal ValueList<ValueList<string>> Blocks { get; init; } = [];

    /// <summary>The priors that the parameters' own were made from, for routes that use their form.</summary>
    internal Priors Priors { get; init; } = Priors.Default;

    /// <summary>The range of ξ, in a model with a tail past a threshold.</summary>
    internal ShapeBounds ShapeBounds { get; init; } = ShapeBounds.Default;

    /// <summary>Whether it has no maximum worth reporting, so that only its posterior is used.</summary>
    internal bool IsPosteriorOnly { get; init; }

    /// <summary>
    /// Whether each study may belong to one of several parts. The likelihood then has several modes and can rise again
    /// toward infinite parameters, so the curvature at one mode gives no standard error.
    /// </summary>
    internal bool IsMixture { get; init; }

    /// <summary>
    /// For each tail that the data place, and which may not exist, the place of its weight in a point.
    /// </summary>
    internal ValueList<(TailSide Side, int Index)> TailWeights { get; init; } = [];

    /// <summary>The draws that its chains make before they are first judged.</summary>
    internal int FirstDraws { get; init; } = UsualDraws;

    /// <summary>Roughly how long a fit takes, against one of <c>rem</c>, to share out progress.</summary>
    internal double Cost { get; init; } = 1;

    /// <summary>Whether the observed proportions decide which studies are in the tail.</summary>
    internal bool SplitsStudies => Region is not null && !UsesCounts;

    /// <summary>The number of parameters that AIC counts, whether or not the data identify them.</summary>
    internal int FreeCount => Parameters.Count(parameter => !parameter.IsConditionedOn);

    /// <summary>The point at which every parameter has its starting value.</summary>
    internal Parameters Start => new(this, [.. Parameters.Select(parameter => parameter.Start)]);

    /// <summary>A point of this model.</summary>
    /// <param name="values">
    /// One value for each of <see cref="Parameters"/>, in their order and within their ranges.
    /// </param>
    public Parameters At(params IEnumerable<double> values)
    {
        double[] given = [.. Require.Given(values)];
        Require.That(
            given.Length,
            given.Length == Parameters.Count,
            $"one for each of {string.Join(", ", Parameters)}",
            "The number of values");
        foreach (var (parameter, value) in Parameters.Zip(given))
        {
            Require.Within(Require.Finite(value, parameter.Name), parameter.Min, parameter.Max, parameter.Name);
        }

        return new(this, given);
    }

    /// <summary>The model's likelihood for some studies.</summary>
    public Likelihood Likelihood(IEnumerable<Study> studies)
    {
        var list = Require.Given(studies).ToValueList();
        foreach (var study in list.AsSpan())
        {
            Require.Given(study);
        }

        return new(Bind(this, list));
    }

    /// <summary>
    /// A table like some studies, with their labels, totals and covariates and with binomial events drawn from the
    /// model's true proportions. Each pair of seed and replicate has its own random stream.
    /// </summary>
    public ValueList<Study> Simulate(Parameters parameters, IEnumerable<Study> studies, long seed, long replicate)
    {
        var random = new RandomStream(seed, replicate);
        return Draw(Own(parameters), Require.Given(studies).ToValueList(), ref random);
    }

    /// <summary>The name and the parameters.</summary>
    public override string ToString() => $"{Name}({string.Join(", ", Parameters)})";

    internal ValueList<Study> Draw(Parameters point, ValueList<Study> studies, ref RandomStream random)
    {
        var drawn = new Study[studies.Count];
        for (var i = 0; i < drawn.Length; i++)
        {
            var study = Require.Given(studies[i]);
            var events = Population.DrawEvents(Location.Moved(point, Location.Row(study)), study, ref random);
            drawn[i] = new(study.Label, events, study.Total) { Values = study.Values };
        }

        return [.. drawn];
    }

    /// <summary>The same model with another location, and a slope for each of its columns.</summary>
    internal ModelDefinition With(Location location)
    {
        var kept = Parameters.SkipLast(Location.Count);
        var dropped = Location.Columns.Select(column => column.Name);
        var added = location.Columns.Select(column => column.Name);
        ValueList<string> WithSlopes(ValueList<string> block) =>
            block.Contains("mu") ? [.. block.Except(dropped), .. added] : block;

        return this with
        {
            Location = location,
            Parameters = [.. kept, .. location.Columns.Select(Slope)],
            Blocks = [.. Blocks.Select(WithSlopes)],
        };
    }

    /// <summary>Whether a study's centre follows the location. An observed tail study has no centre.</summary>
    internal bool Regresses(Study study) => !SplitsStudies || !Region!.Contains(study.Proportion);

    /// <summary>A parameter's place in a point; −1 where there is no such parameter.</summary>
    internal int IndexOf(string name)
    {
        for (var i = 0; i < Parameters.Count; i++)
        {
            if (Parameters[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }

    internal double Aic(double logLikelihood) => 2 * (FreeCount - logLikelihood);

    /// <summary>Whether the points of one model are points of the other, whatever their bounds and priors.</summary>
    internal bool SharesPointsWith(ModelDefinition other) =>
        ReferenceEquals(this, other)
        || (Kind == other.Kind && Name == other.Name && Region == other.Region
            && Parameters.Select(parameter => parameter.Name)
                .SequenceEqual(other.Parameters.Select(parameter => parameter.Name)));

    /// <summary>A caller's point, once it is known to be one of this model's.</summary>
    internal Parameters Own(Parameters parameters)
    {
        if (SharesPointsWith(Require.Given(parameters).Definition))
        {
            return parameters;
        }

        var remedy = Kind is Model.XtFree or Model.Own || Location.Count > 0
            ? "this model's At"
            : $"Parameters.{Kind}, and this likelihood's region if it has one";
        throw new ArgumentException(
            $"These parameters belong to another model or threshold. Make them with {remedy}.", nameof(parameters));
    }

    private Parameter Slope(DesignColumn column)
    {
        var unit = 1 / column.Spread;
        var axis = new SearchAxis(-SteepestSlope * unit, SteepestSlope * unit, false, false, Step: 0.1) { Unit = unit };
        var deviation = Priors.CoefficientScale * unit;
        return new(column.Name, double.NegativeInfinity, double.PositiveInfinity, axis)
        {
            Target = Target.Coefficient(column.Name),
            LogPrior = slope => -0.5 * Elementary.Square(slope / deviation),
        };
    }
}

/// <summary>The places in a point of μ, τ², and the share, ξ and β of the chosen tail; −1 for what it lacks.</summary>
internal readonly record struct Slots(int Mu, int Tau2, int Share = -1, int Shape = -1, int Scale = -1);
