namespace XtRem.Core;

/// <summary>
/// Finds coefficients that run off to infinity, as that of a level with no events does. The climb then stops at some
/// huge value, where the studies of that level are fitted perfectly and the others cannot tell it from any other.
/// </summary>
internal static class Separation
{
    // A study whose counts are this near certain has been sent toward a proportion of 0 or 1.
    private const double Certain = 1e-4;

    // What is left of a unit row after the earlier ones are taken out, if it is this short, is rounding.
    private const double Rounding = 1e-7;

    /// <summary>The point, marked with the direction in which its values run off, if they do.</summary>
    public static Parameters Marked(Likelihood likelihood, Parameters best)
    {
        if (likelihood.Functions.Rows is not { } rows || best.Slopes.IsEmpty)
        {
            return best;
        }

        var terms = likelihood.Functions.Terms(best);
        if (Array.TrueForAll(terms, term => term < -Certain))
        {
            return best;
        }

        // The direction is the part of the coefficients that no remaining study's row sees, counted in spreads.
        double[] spreads = [1, .. best.Definition.Location.Columns.Select(column => column.Spread)];
        double[] coefficients = [best.Mu, .. best.Slopes];
        var seen = new List<double[]>();
        foreach (var row in rows.Where((_, i) => terms[i] < -Certain))
        {
            var rest = Vectors.Without(seen, [.. row.Prepend(1).Zip(spreads, (value, spread) => value / spread)]);
            if (Vectors.Length(rest) > Rounding)
            {
                seen.Add(Vectors.Unit(rest));
            }
        }

        if (seen.Count == spreads.Length)
        {
            return best;
        }

        var unseen = Vectors.Without(seen, [.. coefficients.Zip(spreads, (value, spread) => value * spread)]);
        double[] direction = [.. Vectors.Unit(unseen).Zip(spreads, (value, spread) => value / spread)];
        var further = best.With(best.Definition.Slots.Mu, best.Mu + direction[0])
            .WithSlopes([.. coefficients.Zip(direction, (value, step) => value + step).Skip(1)]);
        return best with { Further = further };
    }
}
