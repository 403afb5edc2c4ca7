using XtRem.Reports;

namespace XtRem.Cli;

/// <summary><c>xtrem pool</c>, <c>xtrem fit</c> and <c>xtrem sweep</c>.</summary>
internal static class AnalysisCommand
{
    public static void Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(arguments);
        if (arguments.Command != CommandTree.Pool || settings.TailTest || settings.Models.Any(model => model.HasTail()))
        {
            settings = settings with { Threshold = settings.Threshold ?? Threshold.Automatic() };
        }

        var (threads, destinations) = (SettingsOptions.Threads(arguments), new Destinations(arguments));
        var file = arguments.File ?? throw CommandException.WrongOption($"Name the table of studies: xtrem {arguments.Command} FILE. Use - for standard input.");
        var display = new ReportOptions
        {
            Per = arguments.One("--per")?.Whole(1, Study.MaxTotal),
            Verbose = arguments.Has("--verbose"),
            CommandLine = arguments.Rerun,
        };
        IdleOptions.Write(arguments, settings, destinations, terminal);

        var table = TableInput.Read(file, arguments, destinations, terminal, cancellation);
        destinations.Prepare();
        var analysis = MetaAnalysis.Of(table).WithSettings(settings).WithThreads(threads).WithCancellation(cancellation);
        AnalysisResult result;
        using (var bar = new ProgressBar(terminal))
        {
            result = CommandException.CheckedWork((destinations.WritesFiles ? analysis.WithCurves() : analysis).WithProgress(bar).Run);
        }

        cancellation.ThrowIfCancellationRequested();
        Write(result, arguments.Command, destinations.Format, display, terminal);
        if (!result.HasEstimates)
        {
            throw new CommandException(ExitCode.NoResult, "Nothing could be fitted.");
        }

        destinations.WriteFiles(() => HtmlReport.RenderWith(result, display), () => Figures.Of(result), terminal);
    }

    private static void Write(AnalysisResult result, string command, OutputFormat format, ReportOptions display, Terminal terminal)
    {
        // JSON can say why there is no result; text and CSV would only look like one.
        if (result.HasEstimates || format == OutputFormat.Json)
        {
            Action<AnalysisResult, TextWriter> write = format switch
            {
                OutputFormat.Text when command == CommandTree.Pool => (_, to) => TextReport.WriteAnswer(result, to, display),
                OutputFormat.Text => (_, to) => TextReport.Write(result, to, display),
                OutputFormat.Json => JsonReport.Write,
                OutputFormat.Csv => CsvReport.Write,
            };
            write(result, terminal.Output);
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
