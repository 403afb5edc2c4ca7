using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>From options to how the text, the report and the figures show a result.</summary>
internal static class DisplayOptions
{
    public static ReportOptions Read(Arguments arguments)
    {
        var per = arguments.One("--per")?.Whole(1, Study.MaxTotal);
        return new()
        {
            Per = per,
            Verbose = arguments.Has("--verbose"),
            CommandLine = arguments.Rerun,
            Figures = new()
            {
                Per = per,
                Sort = arguments.One("--sort")?.Choice<StudyOrder>() ?? StudyOrder.Table,
                Show = [.. arguments.All("--show").Select(value => value.Typed)],
            },
        };
    }
}
