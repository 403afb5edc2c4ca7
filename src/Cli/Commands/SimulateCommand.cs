using XtRem.Reports;

namespace XtRem.Cli;

/// <summary><c>xtrem simulate</c>.</summary>
internal static class SimulateCommand
{
    /// <summary>The targets whose truth a scenario knows.</summary>
    private static readonly TargetKind[] Targets =
        [.. Enum.GetValues<TargetKind>().Except([TargetKind.Parameter, TargetKind.Coefficient, TargetKind.Function])];

    public static void Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(arguments);
        var (threads, destinations) = (SettingsOptions.Threads(arguments), new Destinations(arguments));
        var runs = (int?)arguments.One("--runs")?.Whole(1, AnalysisSettings.MaxReplicates);
        var targets = SettingsOptions.Choices(arguments, "--targets", Targets, Names.Key);
        IdleOptions.Write(arguments, settings, destinations, terminal);

        var scenarios = arguments.File is { } file
            ? [FitScenario(file, arguments, settings, destinations, terminal, cancellation)]
            : Named(arguments);
        Scenario[] varied = [.. scenarios.Select(scenario => ScenarioOptions.Vary(scenario, arguments, settings))];
        var simulation = Simulation.Of(varied).WithSettings(settings)
            .WithThreads(threads).WithCancellation(cancellation);
        simulation = runs is { } count ? simulation.WithRuns(count) : simulation;
        simulation = targets is null ? simulation : simulation.WithTargets(targets);
        destinations.Prepare();
        SimulationResult result;
        using (var bar = new ProgressBar(terminal))
        {
            result = CommandException.CheckedWork(simulation.WithProgress(bar).Run);
        }

        cancellation.ThrowIfCancellationRequested();
        var fitted = result.Results.Any(one => one.Failed < one.Runs);
        if (fitted || destinations.Format == OutputFormat.Json)
        {
            Write(result, destinations.Format, terminal);
        }

        if (!fitted)
        {
            var codes = result.Results.SelectMany(one => one.Diagnostics).Select(count => count.Code).Distinct();
            throw new CommandException(
                ExitCode.NoResult,
                $"No model could be fitted in any run ({string.Join(", ", codes)}). Check the scenario against its "
                + "threshold and tail.");
        }

        destinations.WriteFiles(() => HtmlReport.Render(result, arguments.Rerun), () => Figures.Of(result), terminal);
    }

    private static ValueList<Scenario> Named(Arguments arguments) =>
        CommandTree.TableOptions.FirstOrDefault(arguments.Has) is { } option
            ? throw CommandException.WrongOption($"{option} describes a table, so it needs one: xtrem simulate FILE.")
            : ScenarioOptions.Named(arguments);

    private static Scenario FitScenario(
        string file,
        Arguments arguments,
        AnalysisSettings settings,
        Destinations destinations,
        Terminal terminal,
        CancellationToken cancellation)
    {
        if (arguments.Has("--scenario"))
        {
            throw CommandException.WrongOption(
                $"\"{file}\" is read as a FILE to fit a scenario to, which leaves no place for --scenario. Give one of "
                + "them; a list has commas and no spaces.");
        }

        if (!File.Exists(file)
            && Scenario.Named.Any(named => named.Name.Equals(file, StringComparison.OrdinalIgnoreCase)))
        {
            throw CommandException.WrongOption(
                $"There is no file \"{file}\". For the scenario of that name, write --scenario {file}.");
        }

        var threshold = ScenarioOptions.TrueThreshold(arguments, settings) is { } value
            ? Threshold.Fixed(value)
            : settings.Threshold ?? Threshold.Automatic();
        if (new TableInput(arguments, destinations, terminal, cancellation).Read() is not [{ Table: { } table }])
        {
            throw CommandException.WrongOption(
                "A scenario is fitted to one outcome, and the options name several. Name one.");
        }

        var analysis = MetaAnalysis.Of(table).WithSettings(settings with { Threshold = threshold });
        var scenario = CommandException.CheckedWork(analysis.WithCancellation(cancellation).ToScenario);
        if (threshold.Value is null)
        {
            terminal.Messages.Line(
                $"The scenario's threshold, {Numbers.Threshold(scenario.Region.Threshold)}, was chosen from the table. "
                + "Give --threshold to set it yourself.");
        }

        return scenario;
    }

    private static void Write(SimulationResult result, OutputFormat format, Terminal terminal)
    {
        Action<SimulationResult, TextWriter> write = format switch
        {
            OutputFormat.Text => TextReport.Write,
            OutputFormat.Json => JsonReport.Write,
            OutputFormat.Csv => CsvReport.Write,
        };
        write(result, terminal.Output);
        terminal.Output.Flush();
        if (format == OutputFormat.Csv)
        {
            MessageText.WriteBesideCsv(terminal.Messages, result);
        }
    }
}
