using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>From options to the library's settings.</summary>
internal static class SettingsOptions
{
    private const int MostThresholds = 1000;
    private const int MostThreads = 512;

    /// <summary>What <c>--model all</c> means.</summary>
    private static readonly Model[] Frequentist = [Model.XtRem, Model.Rem, Model.XtGlmm, Model.Glmm];

    /// <summary>The settings of any command. The threshold is null where none is given.</summary>
    public static AnalysisSettings Read(Arguments arguments)
    {
        var threshold = arguments.One("--threshold")?.Checked(ReadThreshold);
        var defaults = arguments.Command != CommandTree.Pool ? new AnalysisSettings()
            : threshold is null ? AnalysisSettings.Pool()
            : AnalysisSettings.Pool(threshold);
        var intervals = ListOrNone(arguments, "--intervals", ReadMethod);
        var covariates = CovariateOptions.Terms(arguments);
        var settings = defaults with
        {
            Models = ReadModels(arguments) ?? defaults.Models,
            Threshold = threshold,
            Tail = arguments.One("--tail")?.Choice<TailSide>(ModelTraits.Name) ?? defaults.Tail,
            Tau2Estimator = arguments.One("--tau2")?.Choice<Tau2Estimator>(ModelTraits.Name) ?? defaults.Tau2Estimator,
            ShapeBounds = ReadShapeBounds(arguments.One("--xi-min"), arguments.One("--xi-max")),
            Intervals = intervals ?? defaults.Intervals,
            IntervalsByModel = intervals is null ? defaults.IntervalsByModel : [],
            Quantiles = ListOrNone(arguments, "--quantiles", item => item.Quantile()) ?? defaults.Quantiles,
            Priors = arguments.All("--prior").Aggregate(defaults.Priors, PriorOptions.Apply),
            Exceeds = arguments.One("--exceeds")?.Fraction() ?? defaults.Exceeds,
            TailTest = arguments.Has("--tail-test"),
            LeaveOneOut = arguments.Has("--leave-one-out"),
            CrossValidate = arguments.Has("--cross-validate"),
            Classical = arguments.Has("--classical") || defaults.Classical,
            Covariates = covariates,
            At = CovariateOptions.At(arguments, covariates),
            CommonTau = arguments.Has("--common-tau") && arguments.Has("--by"),
            Sweep = arguments.Command == CommandTree.Sweep ? ReadSweep(arguments) : null,
            Replicates = (int?)arguments.One("--replicates")?.Whole(19, AnalysisSettings.MaxReplicates),
            Seed = arguments.One("--seed")?.Whole(long.MinValue, long.MaxValue) ?? defaults.Seed,
        };
        return arguments.One("--level")?.Checked(level => settings with { Level = level.Fraction() }) ?? settings;
    }

    public static int Threads(Arguments arguments) =>
        (int?)arguments.One("--threads")?.Whole(1, MostThreads) ?? Environment.ProcessorCount;

    public static bool UsesThreshold(AnalysisSettings settings) =>
        settings.TailTest || settings.Models.Any(model => model.HasTail());

    /// <summary>
    /// The named choices in a list, or every choice for <c>all</c>; null where the option is not given.
    /// </summary>
    public static ValueList<T>? Choices<T>(
        Arguments arguments,
        string option,
        IReadOnlyList<T> choices,
        Func<T, string> name) =>
        arguments.List(option) switch
        {
            null => null,
            [var only] when only.Is("all") => [.. choices],
            var items => [.. items.Select(item => item.Choice(choices, name, alone: "all")).Distinct()],
        };

    private static ValueList<Model>? ReadModels(Arguments arguments)
    {
        ValueList<Model>? models = arguments.List("--model") is [var only] && only.Is("all")
            ? [.. Frequentist]
            : Choices(arguments, "--model", [.. Frequentist, Model.XtFree], ModelTraits.Name);
        var addsPublished = arguments.Command == CommandTree.Pool && arguments.Has("--threshold");
        return addsPublished && models?.Any(model => model.HasTail()) == false ? [.. models, Model.XtRem] : models;
    }

    private static Method ReadMethod(OptionValue item) =>
        Method.Of(item.Choice(Enum.GetValues<MethodKind>(), InferenceNames.Name, alone: "none"));

    private static ValueList<double> ReadSweep(Arguments arguments) =>
        [.. arguments.List("--thresholds")?.SelectMany(ReadThresholds) ?? []];

    private static ValueList<T>? ListOrNone<T>(Arguments arguments, string option, Func<OptionValue, T> read) =>
        arguments.List(option) switch
        {
            null => null,
            [var only] when only.Is("none") => [],
            var items => [.. items.Select(read)],
        };

    private static Threshold ReadThreshold(OptionValue value) => value.Split(':') switch
    {
        [var word] when word.Is("auto") => Threshold.Automatic(),
        [var word, var level] when word.Is("auto") => Threshold.Automatic(level.Fraction()),
        [{ Text: [not (>= 'A' and <= 'z'), ..] }] when value.Text.Count('.') < 2 && value.Text.Count('%') < 2 =>
            Threshold.Fixed(value.Fraction()),
        _ => throw value.Wrong(
            "give one proportion such as 0.09 or 9%, or auto, or auto:0.95. "
            + "For several, use xtrem sweep --thresholds."),
    };

    private static ShapeBounds ReadShapeBounds(OptionValue? min, OptionValue? max)
    {
        static double? Read(OptionValue? bound) =>
            bound?.Checked(value => new ShapeBounds(value.Number(), value.Number()).Min);

        var (low, high) = (Read(min) ?? ShapeBounds.Default.Min, Read(max) ?? ShapeBounds.Default.Max);
        return low <= high
            ? new(low, high)
            : throw CommandException.WrongOption(
                $"--xi-min is {Numbers.Exact(low)} and --xi-max is {Numbers.Exact(high)}. Give both, with --xi-min no "
                + "larger than --xi-max.");
    }

    private static IEnumerable<double> ReadThresholds(OptionValue item)
    {
        if (item.Split(':') is not [var first, var last, var stride])
        {
            return item.Text.Contains(':')
                ? throw item.Wrong("a range is FROM:TO:STEP, as in 5%:15%:1%.")
                : [item.Threshold()];
        }

        // Decimal steps land on 0.07 itself, where binary ones land beside it and move a study that is exactly on it.
        var (from, to, step) = ((decimal)first.Threshold(), (decimal)last.Threshold(), (decimal)stride.Fraction());
        return from > to ? throw item.Wrong("a range is FROM:TO:STEP, with 0 < FROM ≤ TO, as in 5%:15%:1%.")
            : to - from >= MostThresholds * step
                ? throw item.Wrong($"that is over {Numbers.Count(MostThresholds)} thresholds. Take a larger step.")
            : Enumerable.Range(0, (int)((to - from) / step) + 1).Select(i => (double)(from + (i * step)));
    }
}
