namespace XtRem.Reports.Plots;

/// <summary>Users' names as parts of file names, which have only a–z, digits and hyphens.</summary>
internal static class FileNames
{
    // Enough to recognise a name, and three of them still fit every file system.
    private const int Longest = 30;

    /// <summary>The ASCII words at the start of a name. There may be none.</summary>
    public static string Of(string name)
    {
        var letters = name.Take(Longest)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        return string.Join('-', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Each name's part. Where any is empty or repeated, all are numbered.</summary>
    public static IReadOnlyList<string> Distinct(IReadOnlyList<string> names)
    {
        string[] parts = [.. names.Select(Of)];
        var unique = parts.Where(part => part.Length > 0).Distinct().Count() == parts.Length;
        return unique ? parts : [.. parts.Select((part, index) => $"{index + 1}-{part}".TrimEnd('-'))];
    }

    /// <summary>
    /// What starts the files of a group or an outcome. The number keeps them unique, whatever it is called.
    /// </summary>
    public static string Prefix(string kind, int index, string? name) =>
        name is null ? "" : $"{kind}-{index + 1:00}-{Of(name)}".TrimEnd('-') + "-";

    /// <summary>A fit's part, unique among an analysis's fits.</summary>
    public static string Of(ModelFit fit, IReadOnlyList<ModelFit> fits) =>
        fits.Zip(Distinct([.. fits.Select(one => one.Name)])).First(pair => ReferenceEquals(pair.First, fit)).Second;
}
