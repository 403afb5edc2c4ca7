namespace XtRem.Core;

/// <summary>Any model's log-likelihood in its coordinates, with its own scores or else numerical ones.</summary>
internal sealed class LikelihoodSurface(Likelihood likelihood, Coordinates coordinates) : ISurface
{
    // The outer product of the scores estimates the information (BHHH). With few studies it is singular, so its
    // diagonal is raised by a twentieth, and by a floor that stands for a standard error of 7 units.
    private const double Ridge = 1.05, Floor = 0.02;

    public Coordinates Coordinates => coordinates;

    /// <summary>The height alone.</summary>
    public double Height(Parameters point) => likelihood.Evaluate(point) - Loss(point);

    public double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature)
    {
        double[] position = [.. x];
        var point = coordinates.Point(position);
        var (terms, scores) = Scores(point, position);
        var height = likelihood.Sum(terms) - Loss(point);
        var count = position.Length;
        gradient.Clear();
        curvature.Clear();
        for (var i = 0; i < likelihood.StudyCount && double.IsFinite(height); i++)
        {
            var score = scores.AsSpan(i * count, count);
            var weight = likelihood.Weight(i);
            for (var j = 0; j < count; j++)
            {
                gradient[j] += weight * score[j];
            }

            if (!curvature.IsEmpty)
            {
                AddOuterProduct(score, weight, curvature);
            }
        }

        if (likelihood.Functions.Loss is { } loss)
        {
            foreach (var (j, slope) in coordinates.Gradient(loss, position).Index())
            {
                gradient[j] -= slope;
            }
        }

        for (var j = 0; j < count && !curvature.IsEmpty; j++)
        {
            curvature[(j * count) + j] = (Ridge * curvature[(j * count) + j]) + Floor;
        }

        return double.IsNaN(height) ? double.NegativeInfinity : height;
    }

    /// <summary>Each study's term, and its derivatives in the coordinates.</summary>
    public StudyScores Scores(Parameters point, double[] position)
    {
        var count = position.Length;
        if (likelihood.Functions.Scores?.Invoke(point) is { } own)
        {
            double[] stretches = [.. coordinates.Axes.Select((axis, j) => axis.Stretch(point.Raw[j]))];
            for (var first = 0; first < own.Derivatives.Length; first += count)
            {
                for (var j = 0; j < count; j++)
                {
                    own.Derivatives[first + j] *= stretches[j];
                }
            }

            return own;
        }

        var terms = likelihood.Functions.Terms(point);
        var scores = new double[terms.Length * count];
        for (var j = 0; j < count && Array.TrueForAll(terms, double.IsFinite); j++)
        {
            var column = coordinates.Derivatives(likelihood.Functions.Terms, position, terms, j);
            for (var i = 0; i < column.Length; i++)
            {
                scores[(i * count) + j] = column[i];
            }
        }

        return new(terms, scores);
    }

    private static void AddOuterProduct(ReadOnlySpan<double> score, double weight, Span<double> matrix)
    {
        for (var j = 0; j < score.Length; j++)
        {
            // A factor's columns are mostly zeros.
            var row = matrix.Slice(j * score.Length, score.Length);
            for (var k = 0; k < row.Length && score[j] != 0; k++)
            {
                row[k] += weight * score[j] * score[k];
            }
        }
    }

    private double Loss(Parameters point) => likelihood.Functions.Loss?.Invoke(point) ?? 0;
}
