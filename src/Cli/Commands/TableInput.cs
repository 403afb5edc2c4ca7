using System.Security.Cryptography;
using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>Reads FILE, keeps it from being overwritten, and says on standard error what was read and left out.</summary>
internal sealed class TableInput(Arguments arguments, Destinations destinations, Terminal terminal, CancellationToken cancellation)
{
    private readonly TableOptions options = ReadingOptions.Read(arguments);

    private readonly string file = arguments.File ?? throw CommandException.WrongOption(
        $"Name the table of studies: xtrem {arguments.Command} FILE. Use - for standard input.");

    private ArraySegment<byte>? piped;

    /// <summary>The outcomes, after the messages about them.</summary>
    public ValueList<OutcomeTable> Read()
    {
        var outcomes = ReadQuietly();
        var namesSource = destinations.Format != OutputFormat.Text || arguments.Command == CommandTree.Simulate;
        ReadingText.Write(terminal.Messages, outcomes, namesSource);
        return outcomes;
    }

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
