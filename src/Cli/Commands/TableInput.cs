using System.Security.Cryptography;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>Reads FILE, and says on standard error what was read and what was left out.</summary>
internal static class TableInput
{
    public static StudyTable Read(string file, Arguments arguments, Destinations destinations, Terminal terminal, CancellationToken cancellation)
    {
        var options = SettingsOptions.Table(arguments);
        StudyTable Load() => CommandException.CheckedWork(() => file == "-" ? FromStream(terminal.Input, options, destinations) : FromFile(file, options, destinations));

        // Reading cannot be cancelled, and may wait on a keyboard or a pipe for ever.
        var table = Task.Run(Load, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        if (destinations.Format != OutputFormat.Text || arguments.Command == CommandTree.Simulate)
        {
            SourceText.Write(terminal.Messages, table.Source);
        }

        SourceText.WriteNotices(terminal.Messages, table.SkippedRows, table.Notices);
        return table;
    }

    private static StudyTable FromFile(string file, TableOptions options, Destinations destinations)
    {
        destinations.Protect(() => Fingerprint.Of(file));
        return TableReader.Read(file, options);
    }

    private static StudyTable FromStream(Stream input, TableOptions options, Destinations destinations) =>
        destinations.WritesFiles ? FromWatchedStream(input, options, destinations) : TableReader.Read(input, options);

    private static StudyTable FromWatchedStream(Stream input, TableOptions options, Destinations destinations)
    {
        using var hash = SHA256.Create();
        using var watched = new CryptoStream(input, hash, CryptoStreamMode.Read, leaveOpen: true);
        var table = TableReader.Read(watched, options);
        destinations.Protect(() => Convert.ToHexString(hash.Hash!));
        return table;
    }
}
