using System.Text;

namespace XtRem.Reports;

/// <summary>Writes a report or a figure whole or not at all.</summary>
public static class ReportFile
{
    /// <summary>
    /// Writes the text as UTF-8 beside the destination, then puts it in place in one step. After a failure, a file that
    /// was there is unchanged. A symbolic link is followed, and a replaced file's Unix permissions are kept.
    /// </summary>
    /// <param name="path">The destination. Its folder must exist.</param>
    /// <param name="text">The whole content.</param>
    /// <exception cref="IOException">
    /// The file could not be written. The message gives the cause and the remedy.
    /// </exception>
    public static void Write(string path, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        WriteBytes(path, Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Writes a binary file, such as a PNG or PDF figure, in the same way.</summary>
    /// <param name="path">The destination. Its folder must exist.</param>
    /// <param name="bytes">The whole content.</param>
    /// <exception cref="IOException">
    /// The file could not be written. The message gives the cause and the remedy.
    /// </exception>
    public static void WriteBytes(string path, byte[] bytes)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(bytes);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"Cannot write '{path}': it names a folder. Add a file name.");
        }

        try
        {
            if (!WriteToStream(path, bytes))
            {
                var file = new FileInfo(path);
                Replace(
                    (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName,
                    bytes);
            }
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IOException($"Cannot write '{path}': " + error switch
            {
                DirectoryNotFoundException => "its folder does not exist. Create the folder, or choose another.",
                UnauthorizedAccessException =>
                    "permission is denied. Choose a file and a folder that you can write to.",

                // This is how .NET reports a limit on the size of files.
                ArgumentOutOfRangeException =>
                    "it is larger than the system allows a file to be. Raise the limit, or choose another drive.",
                _ => $"{error.Message.TrimEnd('.')}. Check the name and the free space, and close any program "
                    + "that has the file open.",
            }, error);
        }
    }

    /// <summary>
    /// Writes to a pipe or a device, which a rename would destroy. Returns false for an ordinary or absent file.
    /// </summary>
    private static bool WriteToStream(string path, byte[] bytes)
    {
        FileStream existing;
        try
        {
            existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            return false;
        }

        using (existing)
        {
            if (existing.CanSeek && (existing.Length > 0 || CanBeEmptied(existing)))
            {
                return false;
            }

            existing.Write(bytes);
            return true;
        }
    }

    // .NET does not tell a file's type. An empty file and a device such as /dev/null differ in that only the file has a
    // length to set.
    private static bool CanBeEmptied(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static void Replace(string destination, byte[] bytes)
    {
        var draft = Path.Combine(Path.GetDirectoryName(destination)!, $".xtrem-{Guid.NewGuid():N}.tmp");
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(destination))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(destination));
                }

                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, destination, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
