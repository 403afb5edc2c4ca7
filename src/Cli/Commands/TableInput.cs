using System.Security.Cryptography;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>
/// Reads FILE, keeps it from being overwritten, and says on standard error what was read and left out.
/// </summary>
internal sealed class TableInput(
    Arguments arguments, Destinations destinations, Terminal terminal, CancellationToken cancellation)
{
    private readonly TableOptions options = ReadingOptions.Read(arguments);

    private readonly string file = arguments.File ?? throw CommandException.WrongOption(
        $"Name the table of studies: xtrem {arguments.Command} FILE. Use - for standard input.");

    private ArraySegment<byte>? piped;
    private StudyTable? withheld;

    /// <summary>The outcomes, after the messages about them.</summary>
    public ValueList<OutcomeTable> Read()
    {
        var outcomes = ReadQuietly();
        var isInText = destinations.Format == OutputFormat.Text && arguments.Command != CommandTree.Simulate;
        if (isInText && terminal.IsOneScreen && outcomes is [{ Table: { } table }])
        {
            // The text will give the notices. That of pool only counts the rows left out.
            var isShort = arguments.Command == CommandTree.Pool;
            SourceText.WriteNotices(terminal.Messages, isShort ? table.SkippedRows : [], []);
            withheld = isShort ? table with { SkippedRows = [] } : table;
        }
        else
        {
            ReadingText.Write(terminal.Messages, outcomes, namesSource: !isInText);
        }

        return outcomes;
    }

    /// <summary>Says what was left to the text, where there will be none.</summary>
    public void WriteWithheld() =>
        SourceText.WriteNotices(terminal.Messages, withheld?.SkippedRows ?? [], withheld?.Notices ?? []);

    public ValueList<OutcomeTable> ReadQuietly() => Load(TableReader.ReadOutcomes, TableReader.ReadOutcomes);

    public ValueList<SheetDescription> Describe() => Load(TableReader.Describe, TableReader.Describe);

    // Reading cannot be cancelled, and may wait on a keyboard or a pipe for ever.
    private T Load<T>(Func<string, TableOptions, T> fromFile, Func<Stream, TableOptions, T> fromStream)
    {
        T Open()
        {
            if (file != "-")
            {
                destinations.Protect(() => Fingerprint.Of(file));
                return fromFile(file, options);
            }

            var bytes = piped ??= InputBytes.Load(terminal.Input);
            destinations.Protect(() => Convert.ToHexString(SHA256.HashData(bytes)));
            return fromStream(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), options);
        }

        return Task.Run(Open, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
