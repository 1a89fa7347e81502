namespace LeanPolish.Learn;

/// <summary>Corpora, models and methods name files, and their names come from strangers' rows.</summary>
internal static class RecordName
{
    private const int Longest = 100;

    public static string Of(string name) =>
        string.Concat(name.Take(Longest).Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' ? c : '_'))
            .Trim('.')
            is { Length: > 0 } safe
            ? safe
            : "unnamed";

    /// <summary>
    /// The corpus of rows that name none: the file's own name, or its folder's if the file is named after its stream.
    /// </summary>
    public static string CorpusOf(string path, params string[] prefixes)
    {
        var stem = Path.GetFileName(path).Split('.')[0];
        return prefixes.FirstOrDefault(prefix => stem.StartsWith(prefix, StringComparison.Ordinal)) is { } known
                ? stem[known.Length..]
            : stem is Core.RowStreams.Pools or Core.RowStreams.Training
                ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))!
            : stem;
    }
}
