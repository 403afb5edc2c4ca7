using static System.FormattableString;

namespace XtRem.Core;

/// <summary>What a law is checked on: a point of a model, and studies that give the totals and covariates.</summary>
internal sealed class LawCase
{
    /// <summary>The chance that one statistical law fails on a sound model.</summary>
    public const double FalseAlarm = 1e-6;

    /// <summary>A sum over every possible count is made up to this total, which takes some milliseconds.</summary>
    public const int LargestSummed = 2000;

    // The smallest and the largest study, and two between.
    private const int Designs = 4;

    // An estimate this many units of a logarithm or logit from its start has crept toward an end of its range.
    private const double Crept = 6;

    // Another point is one that lies at least this many units away in some coordinate.
    private const double Distant = 0.1;

    private static readonly long[] SmallTotals = [1, 2, 10];

    private readonly long seed;

    public LawCase(Parameters point, IEnumerable<Study> studies, long seed)
    {
        (Model, Studies, this.seed) = (Require.Given(point).Definition, Require.Given(studies).ToValueList(), seed);
        if (Studies.Count == 0)
        {
            throw new ArgumentException("Give at least one study, for the laws to take its total.", nameof(studies));
        }

        // A tail with no weight may have no shape or scale. Any values then give the same model.
        Point = Model.At(Model.Parameters.Select((parameter, i) => point.Find(i) ?? parameter.Start));
        var likelihood = Model.Likelihood(Studies);
        var whole = new Coordinates(likelihood);
        bool IsFree(int i) => !Model.Parameters[i].IsConditionedOn && !whole.Axes[i].OnBound(Point.Raw[i]);

        Free = [.. Enumerable.Range(0, whole.Count).Where(IsFree)];
        Box = Enumerable.Range(0, whole.Count).Except(Free).Aggregate(whole, (box, i) => box.Pinned(i, Point.Raw[i]));
        Home = Box.Position(Point);
    }

    public ModelDefinition Model { get; }

    public Parameters Point { get; }

    public ValueList<Study> Studies { get; }

    /// <summary>The parameters that the laws vary: all but those on a bound, and those taken as given.</summary>
    public int[] Free { get; }

    /// <summary>The coordinates, with all but the free parameters pinned.</summary>
    public Coordinates Box { get; }

    /// <summary>The point's position.</summary>
    public double[] Home { get; }

    public CounterExample Whole => new(Point, Studies);

    /// <summary>A point that suits some data, and is inside the model's range.</summary>
    public static Parameters Typical(Likelihood likelihood)
    {
        var model = likelihood.Definition;
        if (Estimate(likelihood) is not { } estimate)
        {
            return model.Start;
        }

        var axes = new Coordinates(likelihood).Axes;
        double Inside(Parameter parameter, int i)
        {
            var (axis, value) = (axes[i], estimate.Find(i) ?? parameter.Start);
            var isBent = axis.LogOffset is not null || axis.LogitRange is not null;
            var hasCrept = isBent && Math.Abs(axis.Position(value) - axis.Position(parameter.Start)) > Crept;
            return axis.OnBound(value) || hasCrept ? (value + parameter.Start) / 2 : value;
        }

        return model.At(model.Parameters.Select(Inside));
    }

    /// <summary>Each law has its own streams, so that its result does not depend on which others are checked.</summary>
    public RandomStream Random(LawKind law, int index) => new(RandomStream.Derive(seed, (int)law), index);

    /// <summary>The likelihood of drawn data: whole copies of the studies, at least so many in all.</summary>
    public Likelihood Draw(int count, RandomStream random)
    {
        var copies = (count + Studies.Count - 1) / Studies.Count;
        return Model.Likelihood(Enumerable.Repeat(Studies, copies).SelectMany(copy => copy)).Draw(Point, ref random);
    }

    /// <summary>The probability of each count of events, in a study like a given one.</summary>
    public double[] Probabilities(Study like)
    {
        var all = Enumerable.Range(0, (int)like.Total + 1).Select(events => With(like, events, like.Total));
        return Array.ConvertAll(Model.Likelihood(all).Functions.Terms(Point), Math.Exp);
    }

    /// <summary>Single studies to sum over, the smallest first.</summary>
    public IEnumerable<Study> Summable()
    {
        Study[] sorted = [.. Studies.OrderBy(study => study.Total)];
        var spread = Enumerable.Range(0, Designs).Select(i => i * (sorted.Length - 1) / (Designs - 1)).Distinct();
        return
            from study in spread.Select(index => sorted[index])
            let largest = Math.Min(study.Total, LargestSummed)
            from total in SmallTotals.Where(total => total < largest).Append(largest)
            orderby total
            select With(study, 0, total);
    }

    /// <summary>The first fault in a single study, at as small a total as bisection finds; null for none.</summary>
    public LawResult? Smallest(LawKind law, Func<Study, string?> findFault)
    {
        var (study, fault) = Summable().Select(study => (study, findFault(study)))
            .FirstOrDefault(found => found.Item2 is not null);
        if (fault is null)
        {
            return null;
        }

        for (long sound = 0; study.Total - sound > 1;)
        {
            var smaller = With(study, 0, (sound + study.Total) / 2);
            var found = findFault(smaller);
            (study, fault, sound) = found is null ? (study, fault, smaller.Total) : (smaller, found, sound);
        }

        return LawResult.Broken(law, fault, new(Point, [study]));
    }

    public bool IsDistant(double[] position) => Free.Any(i => Math.Abs(position[i] - Home[i]) > Distant);

    public ValueList<string> Names(IEnumerable<int> indices) => [.. indices.Select(i => Model.Parameters[i].Name)];

    /// <summary>Some of a point's values, for a message.</summary>
    public string Values(Parameters point, IEnumerable<int> indices) =>
        string.Join(", ", indices.Select(i => Invariant($"{Model.Parameters[i].Name} = {point.Raw[i]:G4}")));

    private static Study With(Study like, long events, long total) =>
        new(like.Label, events, total) { Values = like.Values };

    private static Parameters? Estimate(Likelihood likelihood)
    {
        try
        {
            var hasMaximum = !likelihood.Definition.IsPosteriorOnly;
            return hasMaximum && likelihood.Fit() is FitOutcome.Fitted best ? best.Parameters : null;
        }
        catch (ModelException fault) when (fault.IsUnnormalised)
        {
            // The law of normalisation reports that as a value.
            return null;
        }
    }
}
