using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>
/// Finds the columns that options name among the studies' values, by the rules that hold for <c>--events</c>.
/// </summary>
internal sealed class StudyColumns(ValueList<OutcomeTable> outcomes)
{
    private readonly List<string> headers = outcomes.Select(outcome => outcome.Table).OfType<StudyTable>().First()
        .Groups[0].Studies[0].Values.Select(value => value.Column).ToList();

    /// <summary>The settings, with each covariate under its header as the table writes it.</summary>
    public AnalysisSettings Find(AnalysisSettings settings) => settings with
    {
        Covariates = [.. settings.Covariates.Select(Find)],
        At = [.. settings.At.Select(value => value with { Column = Header(value.Column, "--at") })],
    };

    public string Header(string name, string option)
    {
        var named = NameMatch.Closest(headers, name, header => [header]);
        if (named is [var only])
        {
            return only;
        }

        var hint = name.Contains(',') ? $"For several columns, repeat {option}. "
            : headers.Count > 0 && Spelling.Nearest(name, headers) is { } meant
                ? $"Did you mean {Wording.Quote(meant)}? "
            : "";
        throw new CommandException(ExitCode.NoResult, named.Count > 1
            ? $"Several columns are called {Wording.Quote(name)}: {Wording.Names(named)}. Give {option} one of these "
                + "names."
            : $"There is no column {Wording.Quote(name)} for {option}. {hint}The columns are "
                + $"{Wording.Names(headers)}.");
    }

    private Covariate Find(Covariate term) => term.Kind switch
    {
        CovariateKind.Automatic => Covariate.Of(Header(term.Column, "--covariates")),
        CovariateKind.Factor => Covariate.Factor(Header(term.Column, "--factor")),
        CovariateKind.Spline => Covariate.Spline(Header(term.Column, "--spline"), term.DegreesOfFreedom!.Value),
    };
}
