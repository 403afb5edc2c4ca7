namespace XtRem.Core;

/// <summary>The observed information at a maximum, and the standard errors that follow from it.</summary>
internal sealed class Information
{
    // The Hessian is differenced over this share of each coordinate's standard error, given the others.
    private const double Share = 0.02;

    // A pivot of the Cholesky factor this small, against its diagonal entry, is the noise of the differences.
    private const double Flat = 1e-7, Slight = 10 * Flat;

    private readonly Coordinates coordinates;
    private readonly double[] position, factor;
    private readonly int[] free;

    private Information(Coordinates coordinates, double[] position, int[] free, double[] factor) =>
        (this.coordinates, this.position, this.free, this.factor) = (coordinates, position, free, factor);

    /// <summary>
    /// The information about the parameters that exist and are off their bounds; null where the surface is flat or
    /// bends upward in some direction.
    /// </summary>
    public static Information? At(Likelihood likelihood, Parameters best)
    {
        var coordinates = new Coordinates(likelihood);
        var surface = new LikelihoodSurface(likelihood, coordinates);
        var (position, count) = (coordinates.Position(best), coordinates.Count);
        var guess = new double[count * count];
        surface.At(position, new double[count], guess);
        int[] free = [.. Enumerable.Range(0, count)
            .Where(i => best.Find(i) is { } value && !coordinates.Axes[i].OnBound(value))];

        (double Place, double[] Gradient) Beside(int index, double step)
        {
            double[] moved = [.. position], gradient = new double[count];
            moved[index] = Math.Clamp(position[index] + step, coordinates.Low[index], coordinates.High[index]);
            surface.At(moved, gradient, default);
            return (moved[index], gradient);
        }

        var size = free.Length;
        var matrix = new double[size * size];
        foreach (var (j, index) in free.Index())
        {
            // The outer product of the scores vanishes where studies agree, so the axis's own step caps the guess.
            var step = Share * Math.Min(1 / Math.Sqrt(guess[(index * count) + index]), coordinates.Axes[index].Step);
            var (below, above) = (Beside(index, -step), Beside(index, step));
            for (var k = 0; k < size; k++)
            {
                var half = (below.Gradient[free[k]] - above.Gradient[free[k]]) / (above.Place - below.Place) / 2;
                matrix[(j * size) + k] += half;
                matrix[(k * size) + j] += half;
            }
        }

        // A coefficient that runs off leaves one direction flat. A slight bend there changes no other standard error.
        for (var j = 0; j < size && best.Further is not null; j++)
        {
            matrix[(j * size) + j] += Slight * (1 + Math.Abs(matrix[(j * size) + j]));
        }

        double[] factor = [.. matrix];
        Cholesky.Factor(factor, size);
        var definite = Enumerable.Range(0, size).Select(j => (j * size) + j)
            .All(cell => matrix[cell] > 0 && factor[cell] * factor[cell] > Flat * matrix[cell]);
        return definite ? new(coordinates, position, free, factor) : null;
    }

    /// <summary>A function's standard error by the delta method.</summary>
    public double StandardError(Func<Parameters, double> function)
    {
        var gradient = coordinates.Gradient(function, position);
        return Math.Sqrt(Cholesky.SolveLower(factor, Array.ConvertAll(free, index => gradient[index])));
    }
}
