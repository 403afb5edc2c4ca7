using System.CommandLine;
using System.CommandLine.Help;

namespace XtRem.Cli;

/// <summary>
/// The commands and options, with their help. Every value is taken as text and read by <see cref="OptionValue"/>,
/// because the parser's own conversion reads 0,95 as 95 and names no remedy.
/// </summary>
internal static class CommandTree
{
    public const string Pool = "pool";
    public const string Columns = "columns";
    public const string Fit = "fit";
    public const string Sweep = "sweep";
    public const string Simulate = "simulate";

    private const string Summary = "Pools proportions when some studies are extreme. Start with: xtrem pool FILE";
    private const string ScenarioFileHelp = "A table to fit the scenario to, in place of --scenario";

    private const string FileHelp =
        "A table of studies: CSV or other delimited text, xlsx or xls; - for standard input";

    private static readonly Defaults FitDefaults = new("xt-rem,rem", "profile", "0.9,0.99", " [default: auto]");
    private static readonly Defaults PoolDefaults =
        new("xt-free", "posterior", "0.1,0.5,0.9,0.99", ". Adds the model xt-rem");

    /// <summary>The options that say how to read a table.</summary>
    public static IEnumerable<string> TableOptions => Table().Select(option => option.Name);

    public static Command Build() => new("xtrem", Summary)
    {
        new HelpOption { Action = new HelpAction { MaxWidth = 100 } },
        Flag("--version", "Show the version"),
        Subcommand(Pool, "Give the pooled proportion and the range to expect in a new study", FileHelp,
            Analysis(PoolDefaults)),
        Subcommand(Columns, "List a table's columns, and what would be read from it", FileHelp,
            [.. Table(), .. Division(), Format()]),
        Subcommand(Fit, "Fit the models to a table of studies", FileHelp,
            Analysis(FitDefaults)),
        Subcommand(Sweep, "Repeat the fit over a range of thresholds", FileHelp,
            [Thresholds(), .. Analysis(FitDefaults)]),
        Subcommand(Simulate, "Measure the models' bias and coverage on simulated tables", ScenarioFileHelp,
            [.. Scenario(), .. Table(), .. Methods(FitDefaults), .. Output()]),
    };

    private static Command Subcommand(string name, string description, string fileHelp, IEnumerable<Option> options)
    {
        var command = new Command(name, description)
        {
            new Argument<string>("FILE") { Description = fileHelp, Arity = ArgumentArity.ZeroOrOne },
        };
        foreach (var option in options)
        {
            command.Add(option);
        }

        return command;
    }

    private static Option[] Analysis(Defaults defaults) =>
    [
        Value("--threshold", "U", $"Studies past it are extreme: 0.09, 9%, auto or auto:0.95{defaults.Threshold}"),
        Value("--tail", "upper|lower", "Which side is extreme [default: upper]"),
        .. Table(),
        .. Division(),
        Flag("--common-tau", "With --by: one τ² for all groups"),
        Value("--covariates", "COL", "Regress on a column: a slope if it is numeric, otherwise a factor; repeatable"),
        Value("--factor", "COL", "Regress on a column as a factor, even if it is numeric; repeatable"),
        Value("--spline", "COL[:DF]", "Regress on a smooth curve in a numeric column; repeatable [default DF: 3]"),
        Value("--at", "COL=VALUE",
            "Give the pooled figures at this value of a covariate; repeatable [default: its mean]"),
        .. Methods(defaults),
        Flag("--classical", "Add the classical estimates and the tests for small-study effects; pool always does"),
        Flag("--cross-validate", "Compare the count models by how well each predicts a study from the others"),
        Value("--exceeds", "P", "Give the posterior chance that a new study passes this proportion, such as 15%"),
        Flag("--leave-one-out", "Refit without each study in turn"),
        .. Output(),
        Value("--per", "N", "Show events per N patients, such as 1000, in text and figures [default: percentages]"),
        Value("--sort", "ORDER", "The forest plot's order: table, proportion, size or label [default: table]"),
        Value("--show", "COL", "Add a column to the forest plot; repeatable"),
        Flag("--verbose", "Give every detail in the text"),
    ];

    private static Option[] Table() =>
    [
        Value("--events", "COL",
            "The column of events, or of r/n in one cell. For several outcomes, repeat it or give a pattern with * "
            + "[default: found by name]"),
        Value("--percent", "COL", "A column of percentages, 0 to 100, in place of --events"),
        Value("--fraction", "COL", "A column of fractions, 0 to 1, in place of --events"),
        Value("--total", "COL", "The column of totals; one, or one for each --events [default: found by name]"),
        Value("--non-events", "COL", "The column of patients without the event, in place of --total"),
        Value("--label", "COL", "The column that names the studies [default: found by name]"),
        Value("--where", "CONDITION",
            "Read only the rows with COL=V, COL=V1|V2, COL!=V or COL>=X (also >, <, <=); repeatable"),
        Value("--missing", "LIST", "More cell values that mean missing, such as -99,999"),
        Value("--sheet", "NAME", "The sheet of a workbook [default: the one that fits]"),
        Value("--encoding", "NAME", "The encoding of text, such as windows-1250 [default: detected]"),
    ];

    private static Option[] Division() =>
    [
        Value("--each", "COL", "Analyse each value of this column as an outcome of its own"),
        Value("--by", "COL", "Analyse each value of this column apart, and test for a difference"),
    ];

    private static Option[] Methods(Defaults defaults) =>
    [
        Value("--model", "LIST",
            $"Any of xt-free, xt-rem, rem, xt-glmm, glmm; or all, for the last four [default: {defaults.Models}]"),
        Value("--intervals", "LIST",
            "Any of profile, bootstrap, percentile, bayesian-bootstrap, posterior, wald, hartung-knapp, q-profile; or "
            + $"none [default: {defaults.Intervals}]"),
        Value("--level", "P", "The intervals' level [default: 0.95]"),
        Value("--quantiles", "LIST",
            $"Probabilities, counted toward the tail; or none [default: {defaults.Quantiles}]"),
        Value("--tau2", "ml|reml|dl", "How rem and xt-rem estimate τ² [default: ml]"),
        Value("--xi-min", "X", "The smallest tail shape ξ [default: -0.5]"),
        Value("--xi-max", "X", "The largest tail shape ξ [default: 2]"),
        Value("--prior", "NAME=VALUES", $"Replace a prior of the posterior; repeatable: {PriorOptions.Forms}"),
        Flag("--tail-test", "Test whether there is a tail at all: xt-glmm against glmm"),
        Value("--replicates", "N", "Bootstrap replicates [default: 1999] and posterior draws [default: enough]"),
        Value("--seed", "N", "The seed of the random numbers [default: 1]"),
        Value("--threads", "N", "Threads to use; results do not depend on it [default: all]"),
    ];

    private static Option[] Scenario() =>
    [
        Value("--scenario", "LIST", "Any of S1, S2, S3, Sad, none, small, rare, few; or all [default: S1,S2,S3,Sad]"),
        Value("--runs", "N", "Tables to draw from each scenario [default: 500]"),
        Value("--targets", "LIST",
            "Whose coverage to measure: any of proportion, mu, tau2, tailWeight, xi, beta, tailQuantile, "
            + "overallQuantile [default: all]"),
        Value("--studies", "K",
            "The number of studies. This and the next nine options vary the scenario, or S2 where there is none"),
        Value("--sizes", "MIN:MAX", "The range of the studies' sizes, or one size"),
        Value("--proportion", "P", "The pooled proportion"),
        Value("--mu", "X", "Its logit μ, in place of --proportion"),
        Value("--tau", "X", "The standard deviation τ of the logits"),
        Value("--tail-weight", "P", "The share π of extreme studies"),
        Value("--xi", "X", "The tail's shape ξ"),
        Value("--beta", "X", "The tail's scale β"),
        Value("--tail", "upper|lower", "Which side is extreme"),
        Value("--true-threshold", "U", "Where the simulated tail starts, if not at --threshold"),
        Value("--threshold", "U",
            "The threshold of the scenario and of the analysis; auto or auto:0.95 sets only the analysis's [default: "
            + "the scenario's]"),
        Value("--overflow", "cap|redraw",
            "Cap a tail draw at 0.99, or draw again past 1 [default: cap in S1, S2, S3 and Sad, otherwise redraw]"),
    ];

    private static Option[] Output() =>
    [
        Format(),
        Value("--report", "FILE.html", "Also write a report with figures, as one HTML file"),
        Value("--figures", "DIR", "Also write each figure to this folder"),
        Value("--figure-format", "LIST", "Any of svg, png, pdf [default: svg]"),
    ];

    private static Option<string[]> Thresholds() => Value("--thresholds", "LIST",
        "A list such as 5%,9%, or a range FROM:TO:STEP [default: a range from the data]");

    private static Option<string[]> Format() =>
        Value("--format", "text|json|csv", "What to write to standard output [default: text]");

    private static Option<string[]> Value(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    private sealed record Defaults(string Models, string Intervals, string Quantiles, string Threshold);
}
