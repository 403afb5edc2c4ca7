namespace XtRem.Core;

/// <summary>The box in which a general search moves: one coordinate for each parameter, suited to the data.</summary>
internal sealed class Coordinates
{
    // Central differences over this step err by about 1e-9 of the curvature, and stay well above the 1e-9 noise of a
    // quadrature.
    private const double Difference = 1e-4;

    private readonly ModelDefinition model;

    public Coordinates(Likelihood likelihood)
        : this(
            likelihood.Definition,
            [.. likelihood.Definition.Parameters.Select(parameter => likelihood.StatedAxis(parameter.Target)!)])
    {
    }

    private Coordinates(ModelDefinition model, SearchAxis[] axes)
    {
        (this.model, Axes) = (model, axes);
        Low = [.. axes.Select(axis => axis.Position(axis.Min))];
        High = [.. axes.Select(axis => axis.Position(axis.Max))];
    }

    public IReadOnlyList<SearchAxis> Axes { get; }

    public IReadOnlyList<double> Low { get; }

    public IReadOnlyList<double> High { get; }

    public int Count => Axes.Count;

    /// <summary>The same box with one parameter fixed at exactly a value.</summary>
    public Coordinates Pinned(int index, double value) =>
        new(model, [.. Axes.Select((axis, i) => i == index ? axis with { Min = value, Max = value } : axis)]);

    /// <summary>A point's position within the box. A value that does not exist is put at its start.</summary>
    public double[] Position(Parameters point) => [.. Axes.Select((axis, i) =>
        axis.Position(Math.Clamp(point.Find(i) ?? model.Parameters[i].Start, axis.Min, axis.Max)))];

    public Parameters Point(ReadOnlySpan<double> position)
    {
        var values = new double[Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Axes[i].Natural(position[i]);
        }

        return new(model, values);
    }

    /// <summary>Whether a coordinate is where the search ends, though the parameter's range does not.</summary>
    public bool IsAtOpenEnd(double[] position, int index) =>
        (position[index] <= Low[index] && !Axes[index].MinIsBound)
        || (position[index] >= High[index] && !Axes[index].MaxIsBound);

    /// <summary>
    /// The derivatives of some values in one coordinate, by central differences; by one-sided ones at an end of the
    /// box, or beside a place where a value is not finite.
    /// </summary>
    public double[] Derivatives(Func<Parameters, double[]> function, double[] position, double[] here, int index)
    {
        (double Place, double[] Values) Beside(double step)
        {
            double[] moved = [.. position];
            moved[index] = Math.Clamp(position[index] + step, Low[index], High[index]);
            var values = moved[index] == position[index] ? here : function(Point(moved));
            return Array.TrueForAll(values, double.IsFinite) ? (moved[index], values) : (position[index], here);
        }

        var (below, above) = (Beside(-Difference), Beside(Difference));
        var width = above.Place - below.Place;
        return [.. here.Select((_, i) => width > 0 ? (above.Values[i] - below.Values[i]) / width : 0)];
    }

    /// <summary>The gradient of one function, 0 where it has no finite value.</summary>
    public double[] Gradient(Func<Parameters, double> function, double[] position)
    {
        double[] here = [function(Point(position))];
        double Derivative(int index) => Derivatives(point => [function(point)], position, here, index)[0];
        return double.IsFinite(here[0]) ? [.. Enumerable.Range(0, Count).Select(Derivative)] : new double[Count];
    }
}
