using XtRem.Graphics;
using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>What goes to standard output.</summary>
internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

/// <summary>
/// Where results go. Files are checked before the work starts, so that no long run is lost to a wrong path.
/// </summary>
internal sealed class Destinations(Arguments arguments)
{
    private readonly OptionValue? report = arguments.One("--report");
    private readonly OptionValue? figures = arguments.One("--figures");

    private readonly ValueList<FigureFormat> figureFormats =
        SettingsOptions.Choices(arguments, "--figure-format", Enum.GetValues<FigureFormat>(), OptionValue.Word)
            ?? [FigureFormat.Svg];

    public OutputFormat Format { get; } = arguments.One("--format")?.Choice<OutputFormat>() ?? OutputFormat.Text;

    public bool WritesFigures => figures is not null;

    public bool WritesFiles => report is not null || figures is not null;

    /// <summary>Refuses to go on where a file that may be replaced is the input, under whatever name.</summary>
    /// <param name="input">
    /// Gives the input's <see cref="Fingerprint"/>. It is called only where something may be replaced.
    /// </param>
    public void Protect(Func<string?> input)
    {
        var fingerprint = new Lazy<string?>(input);
        bool IsInput(string path) => Fingerprint.Of(path) is { } found && found == fingerprint.Value;

        if (report is not null && IsInput(report.Typed))
        {
            throw report.Wrong(
                "that is the input file, or a copy of it. Give the report a name of its own, such as report.html.");
        }

        if (figures is not null && Directory.Exists(figures.Typed)
            && Replaceable(figures).FirstOrDefault(IsInput) is { } clash)
        {
            throw figures.Wrong(
                $"{Path.GetFileName(clash)} in that folder is the input file, and a figure could replace it. Choose "
                + "another folder.");
        }
    }

    /// <summary>Makes the figures' folder, and checks that both places can be written to.</summary>
    public void Prepare()
    {
        if (figures is not null)
        {
            ProbeFolder(
                figures,
                File.Exists(figures.Typed)
                    ? throw figures.Wrong("that is a file. Name a folder.")
                    : Attempt(figures, () => Directory.CreateDirectory(figures.Typed).FullName));
        }

        if (report is not null)
        {
            PrepareReport(report);
        }
    }

    public void WriteFiles(Func<string> html, Func<IEnumerable<Figure>> drawings, Terminal terminal)
    {
        if (report is not null)
        {
            ReportFile.Write(report.Typed, html());
            terminal.Messages.Line($"Wrote the report to {report.Typed}");
        }

        if (figures is not null)
        {
            var drawn = drawings().ToList();
            FigureFiles.Write(drawn, figures.Typed, figureFormats).ToList().ForEach(terminal.Messages.Paragraph);
            terminal.Messages.Line($"Wrote {Numbers.Count(drawn.Count, "figure", "figures")} to {figures.Typed}");
        }
    }

    private IEnumerable<string> Replaceable(OptionValue folder) =>
        figureFormats.SelectMany(format =>
            Attempt(folder, () => Directory.GetFiles(folder.Typed, $"*.{OptionValue.Word(format)}")));

    private static void PrepareReport(OptionValue report)
    {
        if (Directory.Exists(report.Typed) || Path.EndsInDirectorySeparator(report.Typed) || report.Typed == "-")
        {
            throw report.Wrong("that is no name for a file. Give one such as report.html.");
        }

        // This also keeps a table safe that reached the command through a filter, and so no longer matches its file.
        if (Path.GetExtension(report.Typed).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls")
        {
            throw report.Wrong(
                "that is a name for a table, and the report is HTML. Give one such as report.html; for a table of "
                + "results, use --format csv.");
        }

        var named = Attempt(report, () => new FileInfo(report.Typed));
        var file =
            Attempt(report, () => named.LinkTarget is null ? named : named.ResolveLinkTarget(returnFinalTarget: true)!);
        var folder = Path.GetDirectoryName(file.FullName)!;
        if (Fingerprint.Of(report.Typed) is not null)
        {
            // An ordinary file is replaced through a draft beside it. A pipe or a device needs no folder, and must not
            // be opened twice.
            Attempt(report, () => File.OpenHandle(report.Typed, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
                .Dispose();
            ProbeFolder(report, folder);
        }
        else if (!Directory.Exists(folder))
        {
            throw report.Wrong($"there is no folder {folder}. Make it first.");
        }
        else if (!named.Exists)
        {
            Probe(report, named.FullName);
        }
    }

    private static void ProbeFolder(OptionValue option, string folder) =>
        Probe(option, Path.Combine(folder, "." + Path.GetRandomFileName()));

    private static void Probe(OptionValue option, string absentFile) => Attempt(option, () =>
        File.OpenHandle(absentFile, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose))
        .Dispose();

    private static T Attempt<T>(OptionValue option, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                UnauthorizedAccessException => "no permission",
                PathTooLongException => "the name is too long",
                _ => failure.Message.TrimEnd('.'),
            };
            throw option.Wrong($"nothing can be written there ({cause}). Choose another place.");
        }
    }
}
