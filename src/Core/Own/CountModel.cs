using XtRem.Core;
using static System.FormattableString;

namespace XtRem;

/// <summary>
/// Defines a user's own model of counts. Its functions must be pure, as they are called from several threads. They are
/// never given a parameter at the very end of its range. A fault in one throws <see cref="ModelException"/>.
/// </summary>
public static class CountModel
{
    // A fit by the general search takes about this many times as long as one of rem.
    private const double Cost = 1000;

    // Past this logit exp overflows, so a density that is written in the plain way can be ∞ − ∞ where it is nothing.
    private const double Overflow = 700;

    /// <summary>A model in which events are binomial, and the true logits of the studies have a distribution.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="parameters">Its parameters. An unbounded one named <c>mu</c> is the typical logit.</param>
    /// <param name="logDensity">The log of the density at a logit, with its constant; −∞ outside its support.</param>
    /// <param name="drawLogit">Draws a logit from that density.</param>
    public static ModelDefinition Define(
        string name,
        IEnumerable<Parameter> parameters,
        Func<Parameters, double, double> logDensity,
        Func<Parameters, RandomSource, double> drawLogit)
    {
        Require.Given(logDensity);
        Require.Given(drawLogit);
        UserFunction density = new(nameof(logDensity), name), simulator = new(nameof(drawLogit), name);
        double LogDensity(Parameters point, double logit) => Math.Abs(logit) < Overflow
            ? density.Number(logDensity, point, logit)
            : density.Call(logDensity, point, logit);

        return OfDistribution(name, parameters, new(
            density,
            point => logit => LogDensity(point, logit),
            (point, random) => simulator.Number(drawLogit, point, random)));
    }

    /// <summary>A model in which events are binomial, and the true proportions have a distribution.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="parameters">Its parameters. An unbounded one named <c>mu</c> is the typical logit.</param>
    /// <param name="logDensity">
    /// The log of the density at a proportion strictly between 0 and 1, with its constant; −∞ outside its support.
    /// </param>
    /// <param name="drawProportion">Draws a proportion from that density.</param>
    public static ModelDefinition DefineByProportions(
        string name,
        IEnumerable<Parameter> parameters,
        Func<Parameters, double, double> logDensity,
        Func<Parameters, RandomSource, double> drawProportion)
    {
        Require.Given(logDensity);
        Require.Given(drawProportion);
        UserFunction density = new(nameof(logDensity), name), simulator = new(nameof(drawProportion), name);
        double DrawLogit(Parameters point, RandomSource random)
        {
            var proportion = simulator.Call(drawProportion, point, random);
            return proportion is >= 0 and <= 1
                ? Elementary.Logit(proportion)
                : throw simulator.Returned(proportion, "a proportion from 0 to 1", point, null);
        }

        return OfDistribution(name, parameters, new(
            density,
            point => new ProportionDensity(proportion => density.Number(logDensity, point, proportion)).OfLogit,
            DrawLogit));
    }

    /// <summary>
    /// A model that gives the probability of a study's counts itself. It says nothing of true rates, so it has no
    /// quantiles, predictions or shrunken estimates.
    /// </summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="parameters">Its parameters. An unbounded one named <c>mu</c> is the typical logit.</param>
    /// <param name="logLikelihood">
    /// The log of the probability of a study's events given its total, with the binomial coefficient.
    /// </param>
    /// <param name="drawEvents">Draws the events of a study with the given one's total and other values.</param>
    public static ModelDefinition DefineByCounts(
        string name,
        IEnumerable<Parameter> parameters,
        Func<Parameters, Study, double> logLikelihood,
        Func<Parameters, Study, RandomSource, long> drawEvents)
    {
        Require.Given(logLikelihood);
        Require.Given(drawEvents);
        UserFunction likelihood = new(nameof(logLikelihood), name), simulator = new(nameof(drawEvents), name);
        double LogProbability(Parameters point, Study study)
        {
            var log = likelihood.Call(logLikelihood, Inside(point), study);
            return log < double.PositiveInfinity
                ? log
                : throw likelihood.Returned(log, "the log of a probability", Inside(point), study);
        }

        long DrawEvents(Parameters point, Study study, ref RandomStream random)
        {
            var source = new RandomSource(random.Split());
            var events = simulator.Call((at, like) => drawEvents(at, like, source), Inside(point), study);
            return events >= 0 && events <= study.Total
                ? events
                : throw simulator.Returned(events, Invariant($"from 0 to {study.Total} events"), Inside(point), study);
        }

        return Of(name, parameters, new(DrawEvents) { LogProbability = LogProbability });
    }

    /// <summary>
    /// Declares that the log-likelihood is a sum of parts, each of which depends on one block of parameters alone. The
    /// law of factorization checks that; no fit relies on it.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="blocks">The names of the parameters in each block.</param>
    public static ModelDefinition WithBlocks(this ModelDefinition model, params IEnumerable<string>[] blocks)
    {
        Require.Given(model);
        ValueList<ValueList<string>> lists =
            [.. Require.Given(blocks).Select(block => Require.Given(block).ToValueList())];
        var seen = new HashSet<string>();
        foreach (var name in lists.SelectMany(block => block))
        {
            Require.That(name, model.IndexOf(name) >= 0, $"one of {string.Join(", ", model.Parameters)}");
            Require.That(name, seen.Add(name), "in one block only");
        }

        return model with { Blocks = lists };
    }

    /// <summary>A point as a user's function is given it, with every value inside its range.</summary>
    internal static Parameters Inside(Parameters point)
    {
        var parameters = point.Definition.Parameters;
        for (var i = 0; i < parameters.Count; i++)
        {
            var inside = parameters[i].Inside(point.Raw[i]);
            point = inside == point.Raw[i] ? point : point.With(i, inside);
        }

        return point;
    }

    private static ModelDefinition OfDistribution(
        string name, IEnumerable<Parameter> parameters, OwnDistribution rates) =>
        Of(name, parameters, rates.Population) with { Bind = rates.Bind };

    private static ModelDefinition Of(string name, IEnumerable<Parameter> parameters, Population population)
    {
        var model = new ModelDefinition(CheckedName(name), Model.Own, Checked(parameters), population) { Cost = Cost };

        // A bounded mu, such as the mean of a beta distribution, is no logit.
        var isLogit = model.Parameters.Any(parameter =>
            parameter is { Name: "mu", Min: double.NegativeInfinity, Max: double.PositiveInfinity });
        Target[] typical = isLogit && model.IndexOf(Target.Proportion.Name) < 0 ? [Target.Proportion]
            : population.QuantileLogit is null ? []
            : [Target.OverallQuantile(0.5)];
        return model with
        {
            Slots = isLogit ? model.Slots : model.Slots with { Mu = -1 },
            Headline = [.. typical, .. model.Parameters.Select(parameter => parameter.Target)],
        };
    }

    private static string CheckedName(string name)
    {
        var given = Require.Name(name).Trim();
        return Enum.GetValues<Model>().Any(model => model.Name().Equals(given, StringComparison.OrdinalIgnoreCase))
            ? throw new ArgumentException($"'{name}' is the name of a built-in model. Choose another.", nameof(name))
            : name;
    }

    private static ValueList<Parameter> Checked(IEnumerable<Parameter> parameters)
    {
        // A parameter borrowed from a built-in model is here known by its name alone, and is estimated like any other.
        ValueList<Parameter> list = [.. Require.Given(parameters).Select(parameter => Require.Given(parameter) with
        {
            Target = Target.Parameter(parameter.Name),
            IsConditionedOn = false,
        })];
        if (list.Count == 0)
        {
            throw new ArgumentException("A model needs at least one parameter.", nameof(parameters));
        }

        return list.GroupBy(parameter => parameter.Name).FirstOrDefault(group => group.Count() > 1) is { } repeated
            ? throw new ArgumentException($"Two parameters are named '{repeated.Key}'. Rename one.", nameof(parameters))
            : list;
    }
}
