namespace LeanPolish.Replay;

/// <summary>
/// The user's own Lean files are trusted as <c>lake build</c> trusts them. Those of a table or of rows are not.
/// </summary>
internal static class OwnFiles
{
    /// <summary>Marks a folder whose files hold the cells of a table.</summary>
    public const string TableMarker = ".from-table";

    /// <summary>The text whose commands may run code of their own, in a file's place; null if any may.</summary>
    public static string? TrustedIn(string path, LeanLimits limits)
    {
        if (limits.RunsAnyCode)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var cameWithRows = Path.GetFileName(folder) == "texts" || File.Exists(Path.Combine(folder, TableMarker));
        return File.Exists(path) && !cameWithRows ? SourceText.Read(path).Text : "";
    }
}
