using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Any model's posterior density in coordinates without bounds: the logit of a parameter's place in its range, the log
/// of its distance from its one end, or itself. A parameter with no range, or with no value in the fit, stays put.
/// </summary>
internal sealed class OpenPosterior
{
    // A start is at most this many units of a logarithm from a parameter's usual value, so never on a bound.
    private const double FarthestStart = 3;

    // A maximum whose value has lost this much prior density, as one that runs off has, is no place to start.
    private const double Implausible = 50;

    private readonly Likelihood likelihood;
    private readonly ModelDefinition model;
    private readonly Parameters usual;
    private readonly double[] meanRow;
    private readonly int[] free;

    public OpenPosterior(Likelihood likelihood)
    {
        (this.likelihood, model) = (likelihood, likelihood.Definition);
        var lacksTail = model.SplitsStudies && likelihood.Functions.Excesses is null;
        int[] ofTail = lacksTail ? [model.Slots.Share, model.Slots.Shape, model.Slots.Scale] : [];
        usual = lacksTail ? model.Start.WithTail(null, 0) : model.Start;
        meanRow = model.Location.MeanRow;
        free = [.. Enumerable.Range(0, model.Parameters.Count)
            .Where(i => model.Parameters[i].Min < model.Parameters[i].Max && !ofTail.Contains(i))];
    }

    public int Count => free.Length;

    /// <summary>
    /// The coordinate along which the others' spread changes most. The smaller a mixture's tail, the closer its
    /// parameters are to their prior; elsewhere the centre is less certain where studies vary more.
    /// </summary>
    public int Funnel => Math.Max(0, Array.FindIndex(
        free, i => model.IsMixture ? i == model.Slots.Share : double.IsFinite(model.Parameters[i].Min)));

    /// <summary>A step that is neither lost nor wild in a coordinate.</summary>
    public double Step(int coordinate) => model.Parameters[free[coordinate]] is var parameter && IsLinear(parameter)
        ? parameter.Axis.Step * parameter.Axis.Unit
        : 1;

    /// <summary>A place near a maximum, or at the parameters' usual values.</summary>
    public double[] Near(Parameters? mode) => Array.ConvertAll(free, i =>
    {
        var parameter = model.Parameters[i];
        var value = Math.Clamp(mode?.Find(i) ?? parameter.Start, parameter.Min, parameter.Max);
        var start = Position(parameter, parameter.Start);
        if (IsLinear(parameter))
        {
            return parameter.LogPrior(value) > parameter.LogPrior(parameter.Start) - Implausible ? value : start;
        }

        // A usual value can itself be on a bound, as a shape of 0 is where the bounds start there.
        var centre = double.IsFinite(start) ? start : 0;
        return Math.Clamp(Position(parameter, value), centre - FarthestStart, centre + FarthestStart);
    });

    /// <summary>The point at a place, and the log of the density there up to a constant.</summary>
    public (Parameters Point, double LogDensity) At(double[] place)
    {
        var (values, logDensity) = (usual.Raw.ToArray(), 0.0);
        for (var j = 0; j < free.Length; j++)
        {
            var parameter = model.Parameters[free[j]];
            var (value, logStretch) = Value(parameter, place[j]);
            if (!(value > parameter.Axis.Min && value < parameter.Axis.Max))
            {
                return (usual, double.NegativeInfinity);
            }

            values[free[j]] = value;
            logDensity += logStretch;
        }

        // The prior of μ applies at the covariates' means.
        var point = new Parameters(model, values);
        var atMeans = Location.Moved(point, meanRow).Raw;
        foreach (var i in free)
        {
            logDensity += model.Parameters[i].LogPrior(atMeans[i]);
        }

        if (logDensity > double.NegativeInfinity)
        {
            logDensity += likelihood.Evaluate(point) - (likelihood.Functions.Loss?.Invoke(point) ?? 0);
        }

        return (point, double.IsNaN(logDensity) ? double.NegativeInfinity : logDensity);
    }

    // No parameter has only an upper end.
    private static bool IsLinear(Parameter parameter) => double.IsInfinity(parameter.Min);

    private static double Position(Parameter parameter, double value)
    {
        var room = double.IsFinite(parameter.Max) ? parameter.Max - value : 1;
        return IsLinear(parameter) ? value : Math.Log((value - parameter.Min) / room);
    }

    private static (double Value, double LogStretch) Value(Parameter parameter, double position)
    {
        if (IsLinear(parameter))
        {
            return (position, 0);
        }

        if (double.IsInfinity(parameter.Max))
        {
            return (parameter.Min + Math.Exp(position), position);
        }

        var share = Elementary.Expit(position);
        return (double.Lerp(parameter.Min, parameter.Max, share), Math.Log(share * Elementary.Expit(-position)));
    }
}
