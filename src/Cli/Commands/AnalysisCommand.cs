using XtRem.Reports;

namespace XtRem.Cli;

/// <summary><c>xtrem pool</c>, <c>xtrem fit</c> and <c>xtrem sweep</c>.</summary>
internal static class AnalysisCommand
{
    public static void Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = WithThreshold(SettingsOptions.Read(arguments), arguments.Command);
        var display = DisplayOptions.Read(arguments);
        var threads = SettingsOptions.Threads(arguments);
        var destinations = new Destinations(arguments);
        var input = new TableInput(arguments, destinations, terminal, cancellation);
        IdleOptions.Write(arguments, settings, destinations, terminal);

        var outcomes = input.Read();
        var columns = new StudyColumns(outcomes);
        settings = columns.Find(settings);
        ValueList<string> shown = [.. display.Figures.Show.Select(name => columns.Header(name, "--show")).Distinct()];
        display = display with { Figures = display.Figures with { Show = shown } };
        destinations.Prepare();

        MetaAnalysis Choose(MetaAnalysis analysis) => (destinations.WritesFiles ? analysis.WithCurves() : analysis)
            .WithSettings(settings).WithThreads(threads).WithCancellation(cancellation);
        AnalysisResult? result = null;
        try
        {
            using var bar = new ProgressBar(terminal);
            result = CommandException.CheckedWork(() => OutcomeAnalysis.Run(outcomes, Choose, bar));
        }
        finally
        {
            if (result is not { HasEstimates: true })
            {
                input.WriteWithheld();
            }
        }

        cancellation.ThrowIfCancellationRequested();
        Write(result, arguments.Command, destinations.Format, display, terminal);
        if (!result.HasEstimates)
        {
            throw new CommandException(ExitCode.NoResult, "Nothing could be fitted.");
        }

        destinations.WriteFiles(
            () => HtmlReport.RenderWith(result, display), () => Figures.Of(result, display.Figures), terminal);
    }

    // pool has a threshold only for a model that needs one.
    private static AnalysisSettings WithThreshold(AnalysisSettings settings, string command) =>
        command != CommandTree.Pool || SettingsOptions.UsesThreshold(settings)
            ? settings with { Threshold = settings.Threshold ?? Threshold.Automatic() }
            : settings;

    private static void Write(
        AnalysisResult result, string command, OutputFormat format, ReportOptions display, Terminal terminal)
    {
        // JSON can say why there is no result; text and CSV would only look like one.
        if (result.HasEstimates || format == OutputFormat.Json)
        {
            Action<TextWriter> write = format switch
            {
                OutputFormat.Text when command == CommandTree.Pool =>
                    output => TextReport.WriteAnswer(result, output, display),
                OutputFormat.Text => output => TextReport.Write(result, output, display),
                OutputFormat.Json => output => JsonReport.Write(result, output),
                OutputFormat.Csv => output => CsvReport.Write(result, output),
            };
            write(terminal.Output);
            terminal.Output.Flush();
        }

        if (result.HasEstimates && format == OutputFormat.Csv)
        {
            MessageText.WriteBesideCsv(terminal.Messages, result);
        }
        else
        {
            MessageText.WriteErrors(terminal.Messages, result);
        }
    }
}
