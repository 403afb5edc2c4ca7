using System.Text.RegularExpressions;
using XtRem.Cli;

namespace XtRem.Tests.Cli;

/// <summary>The options are released: a change that breaks one of these tests breaks users' scripts.</summary>
public partial class OptionTests
{
    private const string Table = "--events --percent --fraction --total --non-events --label --where --missing --sheet "
        + "--encoding --format --help";

    private const string Shared = Table + " --model --threshold --tail --intervals --level --quantiles --tau2 --xi-min "
        + "--xi-max --prior --tail-test --replicates --seed --threads --report --figures --figure-format";

    private const string Fit = Shared
        + " --by --each --exceeds --leave-one-out --classical --cross-validate --covariates "
        + "--factor --spline --at --common-tau --per --verbose --sort --show";

    private const string Simulate = Shared + " --scenario --runs --targets --studies --sizes --proportion --mu --tau "
        + "--tail-weight --xi --beta --true-threshold --overflow";

    [Theory]
    [InlineData("pool", Fit)]
    [InlineData("columns", Table + " --by --each")]
    [InlineData("fit", Fit)]
    [InlineData("sweep", Fit + " --thresholds")]
    [InlineData("simulate", Simulate)]
    public void Help_and_the_manual_list_the_released_options(string command, string options)
    {
        var help = Outcome.Of($"{command} --help");

        Assert.Equal((0, ""), (help.Code, help.Error));
        Assert.Equal(
            options.Split(' ').Order(),
            ListedOption().Matches(help.Output).Select(match => match.Groups[1].Value).Order());
        Assert.Subset(
            OptionName().Matches(Outcome.Manual).Select(match => match.Value).ToHashSet(),
            options.Split(' ').ToHashSet());
        Assert.All(help.Output.Split('\n'), line => Assert.True(line.TrimEnd().Length <= 100, line));
    }

    [Fact]
    public void The_version_is_the_one_that_results_carry() =>
        Assert.Equal(
            (string)Outcome.Of("fit FILE --intervals none --format json").Json["version"] + "\n",
            Outcome.Of("--version").Output);

    [Fact]
    public void Without_options_the_settings_are_the_library_defaults() =>
        Assert.Equal(new AnalysisSettings(), Settings("fit FILE"));

    [Fact]
    public void Each_option_sets_its_setting() => Assert.Equal(
        new AnalysisSettings
        {
            Models = [Model.Glmm, Model.XtRem],
            Threshold = Threshold.Automatic(0.95),
            Tail = TailSide.Lower,
            Intervals = [Method.HartungKnapp, Method.BayesianBootstrap()],
            Level = 0.9,
            Quantiles = [0.5, 0.975],
            Tau2Estimator = Tau2Estimator.Reml,
            ShapeBounds = new(-0.25, -0.1),
            Priors = new()
            {
                Mu = new(-3, 2),
                TauScale = 0.5,
                TailWeight = new(2, 8),
                Xi = new(-0.1, 0.3),
                LogBeta = new(Math.Log(0.02), 0.7),
            },
            Exceeds = 0.15,
            TailTest = true,
            LeaveOneOut = true,
            Sweep = [0.05, 0.1],
            Replicates = 10_000,
            Seed = -7,
        },
        Settings(
            "sweep FILE --model GLMM --model xt-rem --threshold auto:0.95 --tail lower --intervals "
            + "hartung-knapp,bayesian-bootstrap --level=90% --quantiles 0.5,97.5% "
            + "--tau2 REML --xi-min -0.25 --xi-max −.1 --prior mu=-3,2 --prior=tau=0.5 --prior tailWeight=2,8 "
            + "xi=-0.1,0.3 beta=2%,0.7 --exceeds 15% --tail-test --leave-one-out "
            + "--thresholds 10%,0.05 --replicates 1e4 --seed -7"));

    [Fact]
    public void The_help_leads_with_pool() => Assert.Matches(@"Commands:\s+pool ", Outcome.Of("--help").Output);

    [Fact]
    public void Pool_has_the_library_preset()
    {
        Assert.Equal(AnalysisSettings.Pool(), Settings("pool FILE"));
        Assert.Equal(AnalysisSettings.Pool(Threshold.Fixed(0.09)), Settings("pool FILE --threshold 9%"));
    }

    [Fact]
    public void What_is_typed_outranks_the_preset()
    {
        var settings = Settings("pool FILE --threshold 9% --model glmm --intervals profile --exceeds 20%");

        Assert.Equal([Model.Glmm, Model.XtRem], settings.Models);
        Assert.Equal((0, 0.2), (settings.IntervalsByModel.Count, settings.Exceeds));
        Assert.Equal([Model.XtGlmm], Settings("pool FILE --threshold 9% --model xt-glmm").Models);
    }

    [Fact]
    public void Covariates_keep_the_order_typed() => Assert.Equal(
        new AnalysisSettings
        {
            Covariates =
                [Covariate.Spline("year", 4), Covariate.Factor("code"), Covariate.Of("a>=5"), Covariate.Spline("t:x")],
            At = [new("a>=5", "=no"), new("year", "2020")],
            CommonTau = true,
            Classical = true,
            CrossValidate = true,
        },
        Settings("fit FILE --spline year:4 --covariates code --covariates a>=5 --factor code --spline t:x "
            + "--at a>=5==no --at YEAR=2020 --by g --common-tau --classical --cross-validate"));

    [Fact]
    public void The_priors_of_xt_free_and_of_covariates_have_names() => Assert.Equal(
        new Priors
        {
            CoefficientScale = 1,
            FreeTail = new()
            {
                Chance = 0.5,
                Weight = new(2, 9),
                GapScale = 0.3,
                Xi = new(0, 0.1),
                LogBeta = new(Math.Log(2), 0.4),
            },
        },
        Settings(
            "pool FILE --prior coefficient=1 freeChance=50% freeWeight=2,9 freeGap=0.3 freeXi=0.1 "
            + "freeBeta=2,0.4").Priors);

    [Fact]
    public void Short_forms_of_priors_mean_the_long_ones() =>
        Assert.Equal(
            Settings("fit FILE --prior tailWeight=2,8 --prior xi=0,0.3"),
            Settings("fit --prior pi=2,8 --prior xi=0.3 FILE"));

    [Fact]
    public void All_models_start_with_the_published_one() =>
        Assert.Equal([Model.XtRem, Model.Rem, Model.XtGlmm, Model.Glmm], Settings("fit FILE --model all").Models);

    [Fact]
    public void A_percentage_is_the_very_number_that_a_study_on_it_has()
    {
        for (var events = 1; events < 1000; events++)
        {
            Assert.Equal(events / 1000.0, new OptionValue("--threshold", $"{events / 10}.{events % 10}%").Fraction());
        }
    }

    [Fact]
    public void A_range_lands_on_its_decimals_and_includes_its_end() =>
        Assert.Equal(
            Enumerable.Range(1, 99).Select(percent => percent / 100.0),
            Settings("sweep FILE --thresholds 1%:0.99:0.01").Sweep);

    [Theory]
    [InlineData("--scenario sad,s1", "Sad S1")]
    [InlineData("--scenario all --overflow redraw", "S1 S2 S3 Sad none small rare few")]
    [InlineData("", "S1 S2 S3 Sad")]
    [InlineData("--scenario S1 --threshold auto", "S1")]
    [InlineData("--scenario S1 --threshold 9%", "S1")]
    [InlineData("--scenario S1 --threshold 12%", "S1-varied")]
    [InlineData("--scenario S1 --studies 10", "S1-varied")]
    [InlineData("--studies 10", "custom")]
    public void Only_an_unchanged_scenario_keeps_its_name(string options, string names) =>
        Assert.Equal(names.Split(' '), Scenarios(options).Select(scenario => scenario.Name));

    [Fact]
    public void Each_option_sets_its_part_of_a_scenario() => Assert.Equal(
        new Scenario
        {
            StudyCount = 12,
            Sizes = StudySizes.Uniform(40, 90),
            Mu = 2,
            Tau = 0.3,
            TailWeight = 0.2,
            Xi = -0.1,
            Beta = 0.02,
            Region = new(0.7, TailSide.Lower),
            Overflow = TailOverflow.Cap,
        },
        Scenarios(
            "--studies 12 --sizes 40:90 --mu 2 --tau 0.3 --tail-weight 20% --xi -0.1 --beta 0.02 --true-threshold 0.7 "
            + "--threshold 0.6 --tail lower --overflow cap").Single());

    [Fact]
    public void A_proportion_sets_mu_to_its_logit() =>
        Assert.Equal(-Math.Log(4), Scenarios("--proportion 20%").Single().Mu, 1e-14);

    [Fact]
    public void The_rerun_line_quotes_what_a_shell_would_split() =>
        Assert.Equal(
            "xtrem fit 'my table.csv' --label 'O'\\''Neil $x' --threshold 9%",
            Arguments.Parse(
                ["fit", "my table.csv", "--label", "O'Neil $x", "--threshold", "9%"], TextWriter.Null).Rerun);

    [Theory]
    [InlineData("fit -- -odd.csv", "-odd.csv")]
    [InlineData("fit @list.csv", "@list.csv")]
    [InlineData("fit --tail-test true", "true")]
    [InlineData("fit --xi-min -0.5 -", "-")]
    [InlineData("fit sweep", "sweep")]
    public void The_file_may_have_any_name(string line, string file) => Assert.Equal(file, Parse(line).File);

    [Fact]
    public void Any_command_line_ends_in_settings_or_in_a_message()
    {
        string[] values = ["", "0", "1", "-1", "0.5", "9%", "%", "1e-320", "1e400", "1e-3%", "9223372036854775808",
            "0.1:0.2:0.05", "1e-30:0.1:0.05", "::", ",", "auto:", "all", "none",
            "tau=", "=", "beta=0,1", "mu=1e9,0", "--", "-", "-x", "--level", "٣", "\0"];
        var options = CommandTree.Build().Subcommands.SelectMany(
            command => command.Options, (command, option) => (Command: command.Name, Option: option.Name));

        Assert.All(
            options.Where(pair => pair.Command is not ("fit" or "pool"))
                .SelectMany(_ => values, (pair, value) => new[] { pair.Command, pair.Option, value }),
            args =>
        {
            var failure = Record.Exception(() => ReadAll(Arguments.Parse(args, TextWriter.Null)));
            Assert.True(
                failure is null or CommandException { Code: ExitCode.WrongOption },
                $"{string.Join(' ', args)}: {failure}");
        });
    }

    private static object ReadAll(Arguments arguments) =>
        (
            Scenarios(arguments),
            ReadingOptions.Read(arguments),
            DisplayOptions.Read(arguments),
            new Destinations(arguments));

    private static Arguments Parse(string line) => Arguments.Parse(Outcome.Words(line), TextWriter.Null);

    private static AnalysisSettings Settings(string line) => SettingsOptions.Read(Parse(line));

    private static List<Scenario> Scenarios(string options) => Scenarios(Parse("simulate " + options));

    private static List<Scenario> Scenarios(Arguments arguments) =>
        [.. ScenarioOptions.Named(arguments)
            .Select(scenario => ScenarioOptions.Vary(scenario, arguments, SettingsOptions.Read(arguments)))];

    [GeneratedRegex(@"^  (?:-\?, -h, )?(--[a-z0-9-]+)", RegexOptions.Multiline)]
    private static partial Regex ListedOption();

    [GeneratedRegex("--[a-z0-9-]+")]
    private static partial Regex OptionName();
}
