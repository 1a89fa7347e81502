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
    public static string CorpusOf(string path, string prefix)
    {
        var stem = Path.GetFileName(path).Split('.')[0];
        return stem.StartsWith(prefix, StringComparison.Ordinal) ? stem[prefix.Length..]
            : stem is RowStreams.Pools or RowStreams.Training
                ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))!
            : stem;
    }
}
