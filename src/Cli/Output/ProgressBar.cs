using System.Diagnostics;
using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>
/// A bar on a terminal's standard error. It appears once the work has lasted a second, and leaves no trace.
/// </summary>
internal sealed class ProgressBar : IProgress<WorkProgress>, IDisposable
{
    private const int Cells = 20;

    private readonly Lock drawing = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private volatile WorkProgress latest = new("", 0);
    private int drawnWidth;
    private bool ended;

    public ProgressBar(Terminal terminal)
    {
        this.terminal = terminal;
        timer = terminal.Width is null
            ? null
            : new(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(0.1));
    }

    public void Report(WorkProgress value) => latest = value;

    public void Dispose()
    {
        lock (drawing)
        {
            ended = true;
            timer?.Dispose();
            Show("");
        }
    }

    /// <summary>
    /// Draws the latest report. The line stops short of the last column, since one that wrapped could not be drawn
    /// over.
    /// </summary>
    internal void Draw()
    {
        lock (drawing)
        {
            if (!ended)
            {
                var (stage, fraction) = latest;
                var bar = new string('#', (int)(Cells * Math.Clamp(fraction, 0, 1))).PadRight(Cells, '-');
                var width = terminal.Width?.Invoke() is > 1 and var columns ? columns : 80;
                var seconds = Numbers.Count((long)Stopwatch.GetElapsedTime(start).TotalSeconds);
                var line = $"[{bar}] {Numbers.Count((int)(100 * fraction)),3}%  {seconds} s  {UserText.Safe(stage)}";
                Show(TextWidth.Shorten(line, width - 1));
            }
        }
    }

    private void Show(string line)
    {
        try
        {
            terminal.Error.Write(drawnWidth + line.Length == 0 ? "" : $"\r{TextWidth.PadRight(line, drawnWidth)}\r");
            drawnWidth = TextWidth.Of(line);
        }
        catch (IOException)
        {
            // The terminal has gone, but the result may still have a file to go to.
            ended = true;
        }
    }
}
