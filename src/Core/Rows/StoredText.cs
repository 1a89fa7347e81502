namespace LeanPolish.Core;

/// <summary>The intermediate text that a row names in <c>base_file</c>.</summary>
internal static class StoredText
{
    public static string NameOf(string hash) => $"texts/{hash}.lean";

    /// <summary>The text that an input had before it was shortened in place, if it lies with the rows.</summary>
    public static string? FindOriginal(string rows, string hash)
    {
        var isHash = hash.Length == 64 && hash.All(char.IsAsciiHexDigit);
        var named = isHash && rows != "" ? Folders.FindAbove(rows, NameOf(hash)) : [];
        return named.FirstOrDefault(path => Sha256.OfFile(path) == hash);
    }

    /// <summary>Looks beside the rows and in the folders above them.</summary>
    /// <param name="rows">The file that holds the row.</param>
    /// <param name="name">The row's <c>base_file</c>.</param>
    /// <param name="hash">The hash that the text should have, or empty.</param>
    /// <returns>The nearest file with that hash, else the nearest of that name, else null.</returns>
    public static string? Find(string rows, string name, string hash)
    {
        bool HasHash(string path) => Sha256.OfFile(path).Equals(hash, StringComparison.OrdinalIgnoreCase);

        var named = Folders.FindAbove(rows, name).ToList();
        var matching = named.Count > 1 ? named.Find(HasHash) : null;
        return matching ?? named.FirstOrDefault();
    }
}
