namespace LeanPolish.Curate;

/// <summary>Where lines that are not rows are set aside.</summary>
internal static class BadRowsFile
{
    public const string Name = "bad_rows.jsonl";

    /// <summary>Writes the file, if there is anything to set aside.</summary>
    public static void Save(string folder, IReadOnlyList<BadRow> lines, List<string> notes)
    {
        if (lines.Count > 0)
        {
            Json.WriteLines(Path.Combine(folder, Name), lines);
            notes.Add(
                $"Lines set aside in {Name}: {lines.Count}. "
                    + $"The first is {lines[0].File}, line {lines[0].Line}: {lines[0].Problem}"
            );
        }
    }
}
