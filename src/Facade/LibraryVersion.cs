namespace XtRem;

/// <summary>The version that results are stamped with.</summary>
internal static class LibraryVersion
{
    public static string Current { get; } = typeof(LibraryVersion).Assembly.GetName().Version!.ToString(3);
}
