namespace XtRem.Core;

/// <summary>One column of a regression's design.</summary>
/// <param name="Name">Its coefficient's name, such as <c>region=Asia</c>.</param>
/// <param name="Term">The covariate that it comes from.</param>
/// <param name="Value">Its value for a study.</param>
/// <param name="At">Its value where the pooled figures are given.</param>
/// <param name="Mean">Its mean over the studies in the regression.</param>
/// <param name="Spread">
/// The change that a coefficient's prior and search count in: its standard deviation, or 1.
/// </param>
internal sealed record DesignColumn(
    string Name, string Term, Func<Study, double> Value, double At, double Mean, double Spread);

/// <summary>
/// Where a study's bulk is centred: at μ, plus a slope times each column's distance from where the pooled figures are
/// given. So μ, and every quantile with it, describes that kind of study. The slopes are a point's last values.
/// </summary>
internal sealed record Location(ValueList<DesignColumn> Columns)
{
    /// <summary>The name of the logit at which every column is 0.</summary>
    public const string Intercept = "intercept";

    // A column with only this share of its length left, once the others are taken out, adds nothing but the rounding
    // of a sheet's printed digits.
    private const double Redundant = 1e-5;

    /// <summary>The same centre for every study.</summary>
    public static Location Constant { get; } = new([]);

    public int Count => Columns.Count;

    /// <summary>The distances of the columns' means, at which the prior of μ applies.</summary>
    public double[] MeanRow => [.. Columns.Select(column => column.Mean - column.At)];

    /// <summary>A study's distances from where the pooled figures are given.</summary>
    public double[] Row(Study study) => [.. Columns.Select(column => column.Value(study) - column.At)];

    public double[][] Rows(IEnumerable<Study> studies) => [.. studies.Select(Row)];

    /// <summary>The logit at which a row's bulk is centred.</summary>
    public static double Centre(Parameters point, ReadOnlySpan<double> row)
    {
        var slopes = point.Slopes;
        var centre = point.Mu;
        for (var j = 0; j < row.Length; j++)
        {
            centre += slopes[j] * row[j];
        }

        return centre;
    }

    /// <summary>The point as a row's study sees it, with μ at its centre.</summary>
    public static Parameters Moved(Parameters point, ReadOnlySpan<double> row) =>
        row.IsEmpty ? point : point.With(point.Definition.Slots.Mu, Centre(point, row));

    /// <summary>The weights on μ and the slopes that give a coefficient; null where there is no such one.</summary>
    public double[]? Contrast(string name)
    {
        if (name == Intercept && Count > 0)
        {
            return [1, .. Columns.Select(column => -column.At)];
        }

        var weights = Columns.Select(column => column.Name == name ? 1.0 : 0).Prepend(0).ToArray();
        return weights.Contains(1) ? weights : null;
    }

    /// <summary>The first column that a constant and the earlier columns determine in some studies, if any.</summary>
    public int? FirstRedundant(IReadOnlyList<Study> studies)
    {
        // Each column is centred on its first study, so that a constant one is exactly 0.
        var basis = new List<double[]> { Vectors.Unit([.. studies.Select(_ => 1.0)]) };
        foreach (var (index, column) in Columns.Index())
        {
            double[] whole = [.. studies.Select(study => column.Value(study) - column.Value(studies[0]))];
            var rest = Vectors.Without(basis, whole);
            if (Vectors.Length(rest) <= Redundant * Vectors.Length(whole))
            {
                return index;
            }

            basis.Add(Vectors.Unit(rest));
        }

        return null;
    }

    /// <summary>Whether some studies determine every coefficient, with one study to spare for τ².</summary>
    public bool IsSupportedBy(IReadOnlyList<Study> studies) =>
        Count == 0 || (studies.Count > Count + 1 && FirstRedundant(studies) is null);
}
