using System.Security.Cryptography;

namespace XtRem.Cli;

/// <summary>
/// Tells files apart by their content. .NET has no portable identity for a file, and no comparison of paths sees
/// through hard links, mounts, file systems that ignore case, and a table that comes in on standard input.
/// </summary>
internal static class Fingerprint
{
    /// <summary>The SHA-256 of a file; null where it is missing, empty, unreadable or no ordinary file.</summary>
    public static string? Of(string path)
    {
        try
        {
            // A pipe or a device has no length. Opening one could wait for ever, or use up what it holds.
            var file = new FileInfo(path);
            if (!file.Exists || file.Length == 0
                || file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo { Exists: true, Length: 0 })
            {
                return null;
            }

            using var stream =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return stream.CanSeek ? Convert.ToHexString(SHA256.HashData(stream)) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
