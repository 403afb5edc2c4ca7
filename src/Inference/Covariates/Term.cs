using System.Globalization;
using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>One covariate as the studies have it: the columns that it adds to a regression.</summary>
/// <param name="Column">The covariate's column, as the studies spell it.</param>
/// <param name="Names">Its coefficients' names.</param>
/// <param name="Encode">A cell's value in each of its columns.</param>
internal sealed record Term(string Column, ValueList<string> Names, Func<StudyValue, double[]> Encode)
{
    /// <summary>A factor's levels, the reference first; null for a numeric covariate.</summary>
    public ValueList<StudyValue>? Levels { get; private init; }

    /// <summary>Whether it is one straight line.</summary>
    public bool IsSlope => Levels is null && Names.Count == 1;

    /// <summary>Reads a covariate from studies that all have a value for it.</summary>
    /// <exception cref="CovariateException">The column is constant, or mixes numbers with text.</exception>
    public static Term Of(Covariate covariate, ValueList<Study> studies)
    {
        StudyValue[] cells = [.. studies.Select(study => study.Find(covariate.Column)!)];
        var column = cells[0].Column;
        var isFactor = covariate.Kind == CovariateKind.Factor || !IsNumeric(covariate, cells, studies);
        StudyValue[] distinct = [.. cells.DistinctBy(Key)];
        if (distinct.Length < 2)
        {
            throw new CovariateException(
                $"The covariate '{column}' is constant: every study has the same value, {cells[0].Text}. "
                + "Leave it out.");
        }

        if (isFactor)
        {
            return Factor(column, distinct);
        }

        return covariate.DegreesOfFreedom is { } freedom
            ? Spline(column, [.. cells.Select(cell => cell.Number!.Value)], freedom)
            : new(column, [column], cell => [cell.Number!.Value]);
    }

    /// <summary>A study's value in each of the columns.</summary>
    public double[] Row(Study study) => Encode(study.Find(Column)!);

    /// <summary>A value that the user chose for this covariate, as a cell.</summary>
    /// <exception cref="CovariateException">It is no number, or no level of the factor.</exception>
    public StudyValue Read(string value)
    {
        var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        var cell = new StudyValue(Column, value, isNumber && double.IsFinite(number) ? number : null);
        if (Levels is null)
        {
            return cell.Number is not null ? cell : throw new CovariateException(
                $"The pooled figures cannot be given at {Column} = '{value}', which is no number. "
                + "Write one as in 2.5.");
        }

        // A level such as 2,5 is a number in its own file, but is typed as it is written there.
        return Levels.FirstOrDefault(level => level.Text == value.Trim())
            ?? Levels.FirstOrDefault(level => Key(level) == Key(cell) || Key(level with { Number = null }) == Key(cell))
            ?? throw new CovariateException(
                $"The pooled figures cannot be given at {Column} = '{value}', which no study in the regression has. "
                + $"Choose one of: {string.Join("; ", Levels.Select(level => level.Text))}.");
    }

    /// <summary>
    /// What makes two cells one level: the same number, or the same text but for case and outer spaces.
    /// </summary>
    private static string Key(StudyValue cell) =>
        cell.Number is { } number ? Invariant($"{number}") : cell.Text!.Trim().ToUpperInvariant();

    private static bool IsNumeric(Covariate covariate, StudyValue[] cells, ValueList<Study> studies)
    {
        var texts = cells.Count(cell => cell.Number is null);
        var mustBe = covariate.Kind == CovariateKind.Spline || 2 * texts <= cells.Length;
        if (texts == 0 || !mustBe)
        {
            return texts == 0;
        }

        var stray = Array.FindIndex(cells, cell => cell.Number is null);
        var finding = covariate.Kind == CovariateKind.Spline ? "needs numbers for a spline" : "is mostly numbers";
        throw new CovariateException(
            $"The covariate '{cells[0].Column}' {finding}, but has text in {Phrases.Studies(texts)}, such as "
            + $"'{cells[stray].Text}' in {studies[stray].Label}. Correct the cells, list that text as missing, "
            + "or take the column as a factor.");
    }

    private static Term Factor(string column, StudyValue[] levels)
    {
        var keys = Array.ConvertAll(levels, Key);
        double[] Encode(StudyValue cell)
        {
            var indicators = new double[keys.Length];
            indicators[Array.IndexOf(keys, Key(cell))] = 1;
            return indicators[1..];
        }

        ValueList<StudyValue> trimmed = [.. levels.Select(level => level with { Text = level.Text!.Trim() })];
        return new(column, [.. trimmed.Skip(1).Select(level => $"{column}={level.Text}")], Encode) { Levels = trimmed };
    }

    private static Term Spline(string column, double[] values, int freedom)
    {
        var spline = new NaturalSpline(values, freedom);
        if (!spline.HasDistinctKnots || values.Distinct().Count() <= freedom)
        {
            throw new CovariateException(
                Invariant($"The covariate '{column}' has too few different values for a spline with {freedom} degrees ")
                + "of freedom. Give it fewer, or take it as a slope or a factor.");
        }

        // A spline is asked for its value at each study's cell again and again.
        var known = values.Distinct().ToDictionary(value => value, spline.At);
        ValueList<string> names = [.. Enumerable.Range(1, freedom).Select(i => Invariant($"ns({column}){i}"))];
        return new(column, names, cell => known.GetValueOrDefault(cell.Number!.Value) ?? spline.At(cell.Number.Value));
    }
}
