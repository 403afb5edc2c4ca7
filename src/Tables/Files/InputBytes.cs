namespace XtRem.Tables;

/// <summary>Loads a file or a stream whole, within the size limit.</summary>
internal static class InputBytes
{
    public static ArraySegment<byte> Load(string path)
    {
        var name = $"\"{CellText.Tidy(path)}\"";
        if (Directory.Exists(path))
        {
            throw new TableException($"{name} is a folder. Give the path of a CSV, TSV, xlsx or xls file.");
        }

        try
        {
            // Excel keeps an open workbook locked against every reader that does not share writing.
            using var stream = new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return Load(stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new TableException($"The file {name} was not found. Check its name and folder.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new TableException(
                $"There is no permission to read {name}. Change its permissions, or read a copy.", error);
        }
        catch (IOException error)
        {
            throw new TableException($"The file {name} could not be opened: {error.Message}", error);
        }
    }

    public static ArraySegment<byte> Load(Stream stream)
    {
        try
        {
            var expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
            var buffer = expected <= Limits.Bytes
                ? new byte[Math.Max(expected + 1, 4096)]
                : throw Limits.TooLarge("The input");
            var length = 0;
            while (stream.Read(buffer, length, buffer.Length - length) is > 0 and var read)
            {
                length += read;
                if (length > Limits.Bytes)
                {
                    throw Limits.TooLarge("The input");
                }

                if (length == buffer.Length)
                {
                    Array.Resize(ref buffer, Math.Min(2 * length, Limits.Bytes + 1));
                }
            }

            return new(buffer, 0, length);
        }
        catch (IOException error)
        {
            throw new TableException($"The input could not be read to its end: {error.Message}", error);
        }
    }
}
