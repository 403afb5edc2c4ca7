namespace XtRem.Core;

/// <summary>
/// The fits of a model that has no route of its own: climbs from several starts, with any target held.
/// </summary>
internal static class GeneralSearch
{
    // A thorough search climbs from the best few of many scattered points, beside the starts that the model offers.
    private const int Scattered = 48, Climbed = 6;

    // One point at each spread of the scatter, to see which parameters a function depends on.
    private const int Probes = 4;

    // Two climbs that end this near in height, and in every coordinate, found one mode.
    private const double SameHeight = 1e-6, SamePlace = 0.02;

    // A start this many units from a bound, or nearer, may lie where the surface is too flat to climb away from it.
    private const double NearBound = 8;

    // A function whose step is under this share of its change across the range has lost its slope to such a bound.
    private const double Vanishing = 1e-4;

    // A value that this many shorter moves cannot reach makes the data impossible.
    private const int MostMoves = 16;

    // A function's search ends this many standard errors out, where a profile that has not fallen never will.
    private const double FarthestSteps = 1e12;

    /// <summary>The gain in log-likelihood at which a climb stops: for replicates, and for what is reported.</summary>
    public static double Tolerance(SearchEffort effort) => effort == SearchEffort.Thorough ? 1e-12 : 1e-8;

    public static Optimum Maximise(Likelihood likelihood, Parameters? hint) =>
        Climbs(likelihood, hint, hint is null ? SearchEffort.Thorough : SearchEffort.Quick)[0];

    public static IReadOnlyList<Optimum> Modes(Likelihood likelihood) =>
        Climbs(likelihood, null, SearchEffort.Thorough);

    /// <summary>
    /// The maximum with a target held. A long move can leave the parameters that make the data possible, where no climb
    /// can start, so it is then made in shorter ones that let the other parameters follow.
    /// </summary>
    public static Optimum Hold(
        Likelihood likelihood, Target target, double natural, Parameters? hint, SearchEffort effort)
    {
        static bool IsStranded(Optimum held) => held is { LogLikelihood: double.NegativeInfinity, Problem: null };
        var measure = likelihood.Definition.Measure(target)!;
        var from = hint ?? likelihood.Maximise().Point;
        var held = HoldFrom(likelihood, measure, natural, from, effort);
        var share = 0.5;
        for (var move = 0; move < MostMoves && IsStranded(held) && measure.Natural(from) is { } here; move++)
        {
            var between = HoldFrom(likelihood, measure, double.Lerp(here, natural, share), from, SearchEffort.Quick);
            if (double.IsNegativeInfinity(between.LogLikelihood))
            {
                share /= 2;
                continue;
            }

            from = between.Point;
            held = HoldFrom(likelihood, measure, natural, from, effort);
        }

        return held;
    }

    /// <summary>The axis of a function: the value itself, in steps of about its standard error at a point.</summary>
    public static SearchAxis Axis(Likelihood likelihood, Target target, Parameters near)
    {
        var measure = likelihood.Definition.Measure(target)!;
        var coordinates = new Coordinates(likelihood);
        var position = coordinates.Position(near);
        var slopes = coordinates.Gradient(point => measure.Natural(point) ?? double.NaN, position);
        var error = Vectors.Length([.. slopes.Zip(coordinates.Axes, (slope, axis) => slope * axis.Step)]);
        var centre = measure.Natural(near) is { } value && double.IsFinite(value) ? value : 0;

        // At the far end of a logarithm every slope vanishes, so the change on coming back from there counts too.
        var inside = AwayFromBounds(coordinates, position, coordinates.Position(likelihood.Definition.Start));
        var change = Math.Abs((measure.Natural(coordinates.Point(inside)) ?? centre) - centre);
        error = double.IsFinite(change) && error < Vanishing * change ? change / 100 : error;

        // A function that is flat here, as a capped one is, takes its step from its size.
        var step = error > 0 ? error : (Math.Abs(centre) / 100) + 1e-6;
        var reach = measure.Scale.IsLogit ? CountSample.MaxMu : FarthestSteps * step;
        return new(centre - reach, centre + reach, false, false, step);
    }

    private static Optimum HoldFrom(
        Likelihood likelihood, Measure measure, double natural, Parameters hint, SearchEffort effort)
    {
        var coordinates = measure.Parameter is { } index
            ? new Coordinates(likelihood).Pinned(index, natural)
            : WithoutIdleBlocks(likelihood, measure, hint);
        var surface = new LikelihoodSurface(likelihood, coordinates);
        Optimum From(double[] start) => measure.Parameter is null
            ? LevelSet.Climb(surface, start, point => measure.Natural(point) - natural ?? double.NaN, effort)
            : Climb(surface, start, effort);

        // Of two starts that both fail, one that reached the value says more than one that did not.
        var ends = Starts(likelihood, surface, hint, effort).Select(From);
        return ends.MaxBy(held => (held.LogLikelihood, held.Problem is null));
    }

    /// <summary>
    /// The coordinates, with each block of parameters that a function ignores fixed at its own maximum.
    /// </summary>
    private static Coordinates WithoutIdleBlocks(Likelihood likelihood, Measure measure, Parameters hint)
    {
        var (model, coordinates) = (likelihood.Definition, new Coordinates(likelihood));
        if (model.Blocks.Count == 0)
        {
            return coordinates;
        }

        // A capped function can be flat at the maximum and not elsewhere, so it is tried at scattered points too.
        var best = likelihood.Maximise(hint).Point;
        var scattered = Scatter(coordinates, coordinates.Position(best)).Take(Probes);
        Parameters[] others = [.. scattered.Select(position => coordinates.Point(position))];
        bool Ignores(int[] block) => others.Append(best).All(point => others.All(other =>
            measure.Natural(point) == measure.Natural(Crossed(point, other, block))));

        var idle = model.Blocks.Select(names => names.Select(model.IndexOf).ToArray()).Where(Ignores);
        return idle.SelectMany(block => block)
            .Aggregate(coordinates, (box, i) => box.Pinned(i, best.Find(i) ?? model.Parameters[i].Start));
    }

    /// <summary>One point with a block of its values taken from another.</summary>
    private static Parameters Crossed(Parameters point, Parameters other, int[] block) => new(
        point.Definition, [.. point.Raw.ToArray().Select((value, i) => block.Contains(i) ? other.Raw[i] : value)]);

    private static Optimum Climb(LikelihoodSurface surface, double[] start, SearchEffort effort)
    {
        var coordinates = surface.Coordinates;
        var climb = new BoxAscent(surface, [.. start], [.. coordinates.Low], [.. coordinates.High]);
        while (climb.Step(Tolerance(effort)))
        {
        }

        return new(coordinates.Point(climb.Point), climb.Value, climb.Converged);
    }

    /// <summary>The distinct local maxima, the highest first.</summary>
    private static List<Optimum> Climbs(Likelihood likelihood, Parameters? hint, SearchEffort effort)
    {
        var surface = new LikelihoodSurface(likelihood, new(likelihood));
        var ends = Starts(likelihood, surface, hint, effort).Select(start => Climb(surface, start, effort));
        var modes = new List<Optimum>();
        foreach (var end in ends.OrderByDescending(end => end.LogLikelihood))
        {
            if (!modes.Exists(mode => AreOneMode(surface.Coordinates, mode, end)))
            {
                modes.Add(end);
            }
        }

        if (effort == SearchEffort.Thorough && likelihood.Functions.Starts is null)
        {
            modes.InsertRange(0, HigherOnBounds(likelihood, surface.Coordinates, modes[0]));
        }

        var best = effort == SearchEffort.Thorough ? OntoBounds(surface, modes[0]) : modes[0];
        var impossible = double.IsNegativeInfinity(best.LogLikelihood) ? FitProblem.Impossible : (FitProblem?)null;
        best = best with { Problem = likelihood.Obstacle ?? impossible };
        best = likelihood.Functions.Settle?.Invoke(best) ?? best;
        modes[0] = best with { Point = Separation.Marked(likelihood, best.Point) };
        return modes;
    }

    /// <summary>
    /// A spread of 0 is often a mode of its own that no scattered start leads to, so each lower bound is climbed along.
    /// </summary>
    private static Optimum[] HigherOnBounds(Likelihood likelihood, Coordinates coordinates, Optimum best) =>
    [
        .. from axis in coordinates.Axes.Index()
           where axis.Item.MinIsBound
           let face = coordinates.Pinned(axis.Index, axis.Item.Min)
           let end = Climb(new(likelihood, face), face.Position(best.Point), SearchEffort.Thorough)
           where end.LogLikelihood > best.LogLikelihood + SameHeight
           orderby end.LogLikelihood descending
           select end,
    ];

    /// <summary>
    /// A climb only creeps toward a bound at the far end of a logarithm, so this tries the bound itself.
    /// </summary>
    private static Optimum OntoBounds(LikelihoodSurface surface, Optimum best)
    {
        var coordinates = surface.Coordinates;
        var start = coordinates.Position(best.Point.Definition.Start);
        foreach (var (index, axis) in coordinates.Axes.Index())
        {
            var falls = coordinates.Position(best.Point)[index] < start[index];
            if (falls ? axis.MinIsBound : axis.MaxIsBound)
            {
                var moved = best.Point.With(index, falls ? axis.Min : axis.Max);
                var height = surface.Height(moved);
                var onBound = best with { Point = moved, LogLikelihood = height };
                best = height > best.LogLikelihood - SameHeight ? onBound : best;
            }
        }

        return best;
    }

    private static bool AreOneMode(Coordinates coordinates, Optimum one, Optimum other) =>
        !(Math.Abs(one.LogLikelihood - other.LogLikelihood) > SameHeight)
        && coordinates.Position(one.Point).Zip(coordinates.Position(other.Point))
            .All(pair => Math.Abs(pair.First - pair.Second) < SamePlace);

    private static List<double[]> Starts(
        Likelihood likelihood, LikelihoodSurface surface, Parameters? hint, SearchEffort effort)
    {
        var coordinates = surface.Coordinates;
        var usual = coordinates.Position(likelihood.Definition.Start);
        IEnumerable<double[]>? Offered() => likelihood.Functions.Starts?.Invoke().Select(coordinates.Position);
        double Height(double[] position) => surface.Height(coordinates.Point(position));
        var starts = new List<double[]>();
        if (hint is not null)
        {
            var position = coordinates.Position(hint);
            var inside = AwayFromBounds(coordinates, position, usual);
            starts.AddRange(inside.SequenceEqual(position) ? [position] : [position, inside]);
            starts.AddRange(Rungs(position, inside).OrderByDescending(Height).Take(1));
        }

        if (effort == SearchEffort.Thorough)
        {
            starts.AddRange(Offered() ?? [usual, .. BestScattered(surface, starts.FirstOrDefault() ?? usual)]);
        }
        else if (likelihood.Definition.IsMixture)
        {
            // The hint's mode need not be the highest in other data, so the model's likeliest start is tried as well.
            starts.Add(Offered()?.First() ?? usual);
        }

        return starts;
    }

    /// <summary>
    /// The position with each coordinate that is on a bound, or has crept toward one, back at its start.
    /// </summary>
    private static double[] AwayFromBounds(Coordinates coordinates, double[] position, double[] usual) =>
        [.. position.Select((x, i) =>
        {
            var axis = coordinates.Axes[i];
            var bent = axis.LogOffset is not null || axis.LogitRange is not null;
            var onBound = axis.OnBound(axis.Natural(x));
            var crept = bent && Math.Abs(x - usual[i]) > NearBound;
            return onBound || crept ? usual[i] : x;
        })];

    /// <summary>
    /// Points a unit apart on the long way back from a bound, which may pass a mode that neither end leads to.
    /// </summary>
    private static IEnumerable<double[]> Rungs(double[] position, double[] inside)
    {
        var length = (int)position.Zip(inside, (from, to) => Math.Abs(to - from)).Max();
        return Enumerable.Range(1, length > NearBound ? length - 1 : 0)
            .Select(rung => position.Zip(inside, (from, to) => from + ((to - from) * rung / length)).ToArray());
    }

    private static IEnumerable<double[]> BestScattered(LikelihoodSurface surface, double[] centre) =>
        Scatter(surface.Coordinates, centre)
            .OrderByDescending(position => surface.Height(surface.Coordinates.Point(position)))
            .Take(Climbed);

    /// <summary>Points around a centre, at spreads of ½, 1, 2 and 4 units in turn.</summary>
    private static IEnumerable<double[]> Scatter(Coordinates coordinates, double[] centre)
    {
        for (var index = 0; index < Scattered; index++)
        {
            // A fixed seed keeps the fit a pure function of the data.
            var random = new RandomStream(0, index);
            var spread = 0.5 * (1 << (index % Probes));
            var position = new double[centre.Length];
            for (var i = 0; i < position.Length; i++)
            {
                var moved = centre[i] + (spread * random.Normal());
                position[i] = Math.Clamp(moved, coordinates.Low[i], coordinates.High[i]);
            }

            yield return position;
        }
    }
}
