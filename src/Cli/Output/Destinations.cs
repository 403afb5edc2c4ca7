using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>What goes to standard output.</summary>
internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

/// <summary>Where results go. Files are checked before the work starts, so that no long run is lost to a wrong path.</summary>
internal sealed class Destinations(Arguments arguments)
{
    private readonly OptionValue? report = arguments.One("--report");
    private readonly OptionValue? figures = arguments.One("--figures");

    public OutputFormat Format { get; } = arguments.One("--format")?.Choice(Enum.GetValues<OutputFormat>(), format => format.ToString().ToLowerInvariant()) ?? OutputFormat.Text;

    public bool WritesFiles => report is not null || figures is not null;

    /// <summary>Refuses to go on where a file that may be replaced is the input, under whatever name.</summary>
    /// <param name="input">Gives the input's <see cref="Fingerprint"/>. It is called only where something may be replaced.</param>
    public void Protect(Func<string?> input)
    {
        var fingerprint = new Lazy<string?>(input);
        bool IsInput(string path) => Fingerprint.Of(path) is { } found && found == fingerprint.Value;

        if (report is not null && IsInput(report.Typed))
        {
            throw report.Wrong("that is the input file, or a copy of it. Give the report a name of its own, such as report.html.");
        }

        if (figures is not null && Directory.Exists(figures.Typed) && Attempt(figures, () => Directory.GetFiles(figures.Typed, "*.svg")).FirstOrDefault(IsInput) is { } clash)
        {
            throw figures.Wrong($"{Path.GetFileName(clash)} in that folder is the input file, and a figure could replace it. Choose another folder.");
        }
    }

    /// <summary>Makes the figures' folder, and checks that both places can be written to.</summary>
    public void Prepare()
    {
        if (figures is not null)
        {
            Probe(figures, File.Exists(figures.Typed) ? throw figures.Wrong("that is a file. Name a folder.") : Attempt(figures, () => Directory.CreateDirectory(figures.Typed).FullName));
        }

        if (report is null)
        {
            return;
        }

        if (Directory.Exists(report.Typed) || Path.EndsInDirectorySeparator(report.Typed) || report.Typed == "-")
        {
            throw report.Wrong("that is no name for a file. Give one such as report.html.");
        }

        if (!File.Exists(report.Typed))
        {
            var folder = Attempt(report, () => Path.GetDirectoryName(Path.GetFullPath(report.Typed))!);
            Probe(report, Directory.Exists(folder) ? folder : throw report.Wrong($"there is no folder {folder}. Make it first."));
        }
        else if (Fingerprint.Of(report.Typed) is not null)
        {
            // An ordinary file is replaced through a draft beside it. A pipe or a device needs no folder, and must not be opened twice.
            Attempt(report, () => File.OpenHandle(report.Typed, FileMode.Open, FileAccess.Write, FileShare.ReadWrite)).Dispose();
            var file = new FileInfo(report.Typed);
            Probe(report, Path.GetDirectoryName((file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName)!);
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
            drawn.ForEach(figure => ReportFile.Write(Path.Combine(figures.Typed, figure.FileName), figure.Svg));
            terminal.Messages.Line($"Wrote {Numbers.Count(drawn.Count, "figure", "figures")} to {figures.Typed}");
        }
    }

    private static void Probe(OptionValue option, string folder) =>
        Attempt(option, () => File.Create(Path.Combine(folder, "." + Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose)).Dispose();

    private static T Attempt<T>(OptionValue option, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw option.Wrong($"nothing can be written there ({(failure is UnauthorizedAccessException ? "no permission" : failure.Message.TrimEnd('.'))}). Choose another place.");
        }
    }
}
