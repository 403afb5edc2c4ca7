using MathNet.Numerics.Statistics;
using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>The covariates of some studies, checked, and the values at which the pooled figures are given.</summary>
/// <param name="Terms">The covariates, in the order given.</param>
/// <param name="Chosen">The value that the user chose for each, or null for its mean.</param>
internal sealed record RegressionDesign(ValueList<Term> Terms, ValueList<StudyValue?> Chosen)
{
    // Enough names to spot a misspelling by, and few enough for one message.
    private const int ColumnsListed = 30;

    /// <summary>The design of studies that all have every covariate.</summary>
    /// <exception cref="CovariateException">The studies cannot support it.</exception>
    public static RegressionDesign Of(ValueList<Study> studies, AnalysisSettings settings)
    {
        CheckCount(studies, settings.Covariates.Count, "");
        ValueList<Term> terms = [.. settings.Covariates.Select(covariate => Term.Of(covariate, studies))];
        CheckNames(terms);
        var widest = terms.MaxBy(term => term.Names.Count)!;
        var hint = widest.Levels is { Count: > 2 } levels
            ? Invariant($" The factor '{widest.Column}' has {levels.Count} levels; merge some.")
            : "";
        CheckCount(studies, terms.Sum(term => term.Names.Count), hint);
        CheckChosen(terms, settings.At);
        StudyValue? Choice(Term term) =>
            settings.At.FirstOrDefault(at => Names(at.Column, term)) is { } at ? term.Read(at.Value) : null;

        var design = new RegressionDesign(terms, [.. terms.Select(Choice)]);
        var location = design.Locate(studies);
        if (location.FirstRedundant(studies) is { } index)
        {
            var redundant = location.Columns[index];
            var earlier = location.Columns.Take(index).Select(column => $"'{column.Term}'").Distinct();
            throw new CovariateException(
                $"The covariates are collinear: '{redundant.Name}' is determined by "
                + $"{List([.. earlier.DefaultIfEmpty("a constant")])}, "
                + $"so their effects cannot be told apart. Leave out '{redundant.Term}', or one of the others.");
        }

        return design;
    }

    /// <summary>The studies that have every covariate, and a warning that names the rest.</summary>
    /// <exception cref="CovariateException">No study has such a column.</exception>
    public static (ValueList<Study> Complete, Diagnostic? LeftOut) Complete(
        ValueList<Study> studies, AnalysisSettings settings)
    {
        if (settings.Covariates.Count == 0 || studies.Count == 0)
        {
            return (studies, null);
        }

        foreach (var column in settings.Covariates.Select(covariate => covariate.Column))
        {
            if (studies.All(study => study.Find(column) is null))
            {
                throw NoSuchColumn(column, studies[0].Values);
            }
        }

        IEnumerable<string> Lacking(Study study) =>
            settings.Covariates.Select(covariate => covariate.Column).Where(column => study.Find(column)?.Text is null);

        Study[] lacking = [.. studies.Where(study => Lacking(study).Any())];
        if (lacking.Length == 0)
        {
            return (studies, null);
        }

        var columns = string.Join(" or ", lacking.SelectMany(Lacking).Distinct().Select(column => $"'{column}'"));
        var message = $"Left out, with no value for {columns}: {Studies(lacking.Length)} "
            + $"({string.Join("; ", lacking.Select(study => study.Label))}). Fill in the cells to keep them.";
        var warning = new Diagnostic("missing-covariate", Severity.Warning, message);
        return ([.. studies.Where(study => !Lacking(study).Any())], warning);
    }

    /// <summary>The location of a model whose regression holds some of the studies.</summary>
    public Location Locate(IReadOnlyList<Study> regressed) => new([.. Terms.Zip(Chosen).SelectMany(pair =>
    {
        var (term, chosen) = pair;
        double[][] rows = [.. regressed.Select(term.Row)];
        return term.Names.Select((name, j) =>
        {
            double[] values = [.. rows.Select(row => row[j]).DefaultIfEmpty()];
            var (mean, deviation) = (values.Average(), values.StandardDeviation());
            var spread = term.Levels is null && deviation > 0 ? deviation : 1;
            var at = chosen is null ? mean : term.Encode(chosen)[j];
            return new DesignColumn(name, term.Column, study => term.Row(study)[j], at, mean, spread);
        });
    })]);

    private static CovariateException NoSuchColumn(string column, ValueList<StudyValue> known)
    {
        var names = string.Join("; ", known.Take(ColumnsListed).Select(value => value.Column));
        var more = known.Count > ColumnsListed ? "; …" : ".";
        var remedy = known.Count > 0 ? $"The columns are: {names}{more}" : "Give each study its value with Study.With.";
        return new($"There is no column '{column}' to take as a covariate. {remedy}");
    }

    private static bool Names(string column, Term term) =>
        string.Equals(column.Trim(), term.Column.Trim(), StringComparison.OrdinalIgnoreCase);

    private static void CheckCount(ValueList<Study> studies, int slopes, string hint)
    {
        // The intercept takes one study more, and τ² another.
        var needed = slopes + 2;
        if (studies.Count < needed)
        {
            throw new CovariateException(
                Invariant($"There are too many coefficients: {slopes + 1} need at least {needed} studies, and only ")
                + $"{Studies(studies.Count)} can be used. Use fewer covariates.{hint}");
        }
    }

    private static void CheckNames(ValueList<Term> terms)
    {
        if (terms.GroupBy(term => term.Column).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new CovariateException($"The covariate '{twice.Key}' is given twice. Give it once, in one form.");
        }

        if (terms.Any(term => term.IsSlope && term.Column == Location.Intercept))
        {
            throw new CovariateException("A covariate cannot be named 'intercept', as that coefficient is. Rename it.");
        }
    }

    private static void CheckChosen(ValueList<Term> terms, ValueList<CovariateValue> chosen)
    {
        if (chosen.FirstOrDefault(at => !terms.Any(term => Names(at.Column, term))) is { } unknown)
        {
            throw new CovariateException(
                $"The pooled figures cannot be given at a value of '{unknown.Column}', which is no covariate. "
                + $"The covariates are: {string.Join("; ", terms.Select(term => term.Column))}.");
        }

        if (terms.FirstOrDefault(term => chosen.Count(at => Names(at.Column, term)) > 1) is { } repeated)
        {
            throw new CovariateException(
                $"The pooled figures are asked for at two values of '{repeated.Column}'. "
                + "Give one, and run again for the other.");
        }
    }
}
