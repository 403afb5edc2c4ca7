using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>From the options of <c>simulate</c> to scenarios.</summary>
internal static class ScenarioOptions
{
    /// <summary>
    /// Options that describe a scenario by themselves. The threshold and the overflow only adjust one.
    /// </summary>
    private static readonly string[] Describing =
        ["--studies", "--sizes", "--proportion", "--mu", "--tau", "--tail-weight", "--xi", "--beta"];

    /// <summary>The scenarios before any option varies them, where there is no file to fit one to.</summary>
    public static ValueList<Scenario> Named(Arguments arguments) =>
        SettingsOptions.Choices(arguments, "--scenario", Scenario.Named, scenario => scenario.Name)
        ?? (Describing.Any(arguments.Has) ? [new Scenario()] : [Scenario.S1, Scenario.S2, Scenario.S3, Scenario.Sad]);

    /// <summary>The threshold that the scenario's tail starts at, where an option sets it.</summary>
    public static double? TrueThreshold(Arguments arguments, AnalysisSettings settings) =>
        arguments.One("--true-threshold")?.Threshold() ?? settings.Threshold?.Value;

    public static Scenario Vary(Scenario original, Arguments arguments, AnalysisSettings settings)
    {
        if (arguments.Has("--mu") && arguments.Has("--proportion"))
        {
            throw CommandException.WrongOption("--mu is the logit of --proportion. Give one of them.");
        }

        var scenario = original with
        {
            Region = new(
                TrueThreshold(arguments, settings) ?? original.Region.Threshold,
                arguments.Has("--tail") ? settings.Tail : original.Region.Side),
        };
        void Set(string option, Func<OptionValue, Scenario> change) =>
            scenario = arguments.One(option)?.Checked(change) ?? scenario;

        Set("--studies", value => scenario with { StudyCount = (int)value.Whole(2, 2_000_000) });
        Set("--sizes", value => scenario with { Sizes = ReadSizes(value) });
        Set("--proportion", value => scenario with { Mu = Math.Log(value.Fraction() / (1 - value.Fraction())) });
        Set("--mu", value => scenario with { Mu = value.Number() });
        Set("--tau", value => scenario with { Tau = value.Number() });
        Set("--tail-weight", value => scenario with { TailWeight = value.Probability() });
        Set("--xi", value => scenario with { Xi = value.Number() });
        Set("--beta", value => scenario with { Beta = value.Share() });

        // Results must not pass for those of the published or fitted scenario. The paper leaves the overflow open, so
        // either choice keeps the name.
        scenario = scenario != original && original != new Scenario()
            ? scenario with { Name = original.Name + "-varied" }
            : scenario;
        Set(
            "--overflow",
            value => scenario with { Overflow = value.Choice(Enum.GetValues<TailOverflow>(), Names.Key) });
        return scenario;
    }

    private static StudySizes ReadSizes(OptionValue value) => value.Split(value.Text.Contains(':') ? ':' : '-')
        .Select(size => size.Whole(1, Study.MaxTotal)).ToArray() switch
    {
        [var size] => StudySizes.Uniform(size, size),
        [var min, var max] when min <= max => StudySizes.Uniform(min, max),
        _ => throw value.Wrong("give MIN:MAX with the smaller first, as in 100:1000, or one size."),
    };
}
