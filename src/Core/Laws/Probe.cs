namespace XtRem.Core;

/// <summary>
/// Studies drawn at a point, which tell other points from it. A study's residual at another point is the change in its
/// log-likelihood, so the residuals all vanish only where the distribution of data is the same. Their derivatives at
/// the point itself are the scores.
/// </summary>
internal sealed class Probe
{
    /// <summary>Points with a smaller root mean square residual would take 10¹² studies to tell apart.</summary>
    public const double Same = 1e-6;

    // A study that a point rules out counts as this far off, which is beyond any that it does not.
    private const double Farthest = 1e12;

    // A forward difference over this step keeps four digits beside a quadrature's noise of 1e-9.
    private const double Difference = 1e-5;

    // A descent ends after so many steps, or after so many in a row that each gain under a fiftieth.
    private const int MostSteps = 80, MostSlowSteps = 4;
    private const double Slow = 0.98;

    // Marquardt's damping starts at a hundredth of the curvature, and one of a million has found no way down.
    private const double FirstDamping = 0.01, MostDamping = 1e6, DampingFactor = 8;

    // No step is longer in any coordinate, so that none leaps to where a logit or logarithm has levelled off.
    private const double LongestStep = 1;

    private readonly LawCase given;
    private readonly Func<Parameters, double[]> terms;
    private readonly double[] own;

    public Probe(LawCase given, int count, RandomStream random)
    {
        (this.given, terms) = (given, given.Draw(count, random).Functions.Terms);
        own = terms(given.Point);
    }

    /// <summary>Whether the likelihood allows every study that was drawn. If not, nothing here has a meaning.</summary>
    public bool IsPossible => Array.TrueForAll(own, double.IsFinite);

    /// <summary>Each study's residual. The inverse sinh keeps a few wild ones from hiding the rest.</summary>
    public double[] Residuals(Parameters point) =>
        [.. terms(point).Zip(own, (term, atHome) => Math.Asinh(term > -Farthest ? term - atHome : -Farthest))];

    /// <summary>The root mean square residual at a position.</summary>
    public double Distance(double[] position) => At(position).Distance;

    /// <summary>
    /// The expected information of one study about the free parameters, in their coordinates. A study at the very end
    /// of a tail's support can have scores that drown all others, so the longest are shortened, which changes no rank.
    /// </summary>
    public double[,] Information()
    {
        const double Kept = 0.95;
        var here = new double[own.Length];
        var raw = Array.ConvertAll(given.Free, index => given.Box.Derivatives(Residuals, given.Home, here, index));
        double[] lengths = [.. here.Select((_, study) => Vectors.Length([.. raw.Select(column => column[study])]))];
        var longest = Math.Max(1, lengths.Order().ElementAt((int)(Kept * lengths.Length)));
        var scores = Array.ConvertAll(
            raw, column => column.Zip(lengths, (score, length) => score / Math.Max(1, length / longest)).ToArray());
        var information = new double[scores.Length, scores.Length];
        for (var i = 0; i < scores.Length; i++)
        {
            for (var j = 0; j < scores.Length; j++)
            {
                information[i, j] = MeanProduct(scores[i], scores[j]);
            }
        }

        return information;
    }

    /// <summary>
    /// Lowers the residuals from a start, by Levenberg and Marquardt's method. Math.NET's cannot be stopped on its way
    /// back to the point itself, where most of the time would go.
    /// </summary>
    /// <param name="start">A position.</param>
    /// <param name="isWanted">Whether a position is still worth going on from.</param>
    /// <returns>Where it ended, and the root mean square residual there.</returns>
    public (double[] Position, double Distance) Descend(double[] start, Func<double[], bool> isWanted)
    {
        var (here, damping, slowSteps) = (At(start), FirstDamping, 0);
        for (var step = 0; step < MostSteps && slowSteps < MostSlowSteps; step++)
        {
            if (here.Distance < Same / 2 || damping > MostDamping || !isWanted(here.Position))
            {
                break;
            }

            var slopes = Array.ConvertAll(given.Free, index => Slopes(here, index));
            var next = At(Stepped(here, slopes, damping));
            while (!(next.Distance < here.Distance) && damping <= MostDamping)
            {
                damping *= DampingFactor;
                next = At(Stepped(here, slopes, damping));
            }

            slowSteps = next.Distance > Slow * here.Distance ? slowSteps + 1 : 0;
            (here, damping) = next.Distance < here.Distance ? (next, damping / DampingFactor) : (here, damping);
        }

        return (here.Position, here.Distance);
    }

    private static double MeanProduct(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum / one.Length;
    }

    private Place At(double[] position)
    {
        double[] inside = [.. position.Select((x, i) => Math.Clamp(x, given.Box.Low[i], given.Box.High[i]))];
        var residuals = Residuals(given.Box.Point(inside));
        return new(inside, residuals, Math.Sqrt(MeanProduct(residuals, residuals)));
    }

    private double[] Slopes(Place here, int index)
    {
        var step = here.Position[index] + Difference <= given.Box.High[index] ? Difference : -Difference;
        double[] moved = [.. here.Position];
        moved[index] += step;
        return [.. At(moved).Residuals.Zip(here.Residuals, (after, before) => (after - before) / step)];
    }

    private double[] Stepped(Place here, double[][] slopes, double damping)
    {
        var size = slopes.Length;
        double[] matrix = [.. slopes.SelectMany(row => slopes.Select(column => MeanProduct(row, column)))];
        for (var j = 0; j < size; j++)
        {
            // The squared distance damps a coordinate that hardly matters yet, and fades near a solution.
            matrix[(j * size) + j] += damping * (matrix[(j * size) + j] + Elementary.Square(here.Distance));
        }

        var move = Array.ConvertAll(slopes, column => -MeanProduct(column, here.Residuals));
        Cholesky.Factor(matrix, size);
        Cholesky.SolveLower(matrix, move);
        Cholesky.SolveUpper(matrix, move);
        var share = Math.Min(1, LongestStep / move.Max(Math.Abs));
        double[] position = [.. here.Position];
        for (var j = 0; j < size && share > 0; j++)
        {
            position[given.Free[j]] += share * move[j];
        }

        return position;
    }

    private sealed record Place(double[] Position, double[] Residuals, double Distance);
}
