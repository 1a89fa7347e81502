using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A named corpus of rows. Sources that share a name are read as one, in order.</summary>
/// <param name="Name">The corpus's name, which is also its shard's.</param>
/// <param name="Path">Anything that <see cref="RowFiles.Expand"/> takes.</param>
public sealed record RowSource(string Name, string Path)
{
    /// <summary>The folder from which this corpus's <c>file</c> paths start. It is searched before the roots that all corpora share.</summary>
    public string? Root { get; init; }

    /// <summary>Whether it is only worth a note that there are no rows, as when nothing in a corpus could be shortened.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>Reads <c>NAME=ROWS</c>. Wildcards in the file's name are expanded here, since the prefix hides them from the shell.</summary>
    public static IEnumerable<RowSource> Parse(string argument)
    {
        if (argument.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } path])
        {
            throw new InputException($"'{argument}' is not of the form NAME=ROWS. Write it like goedel=shards/goedel.");
        }

        var folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var matches =
            System.IO.Path.Exists(path) || !Directory.Exists(folder)
                ? []
                : Directory.GetFileSystemEntries(folder, System.IO.Path.GetFileName(path));
        return matches.DefaultIfEmpty(path).Order(StringComparer.Ordinal).Select(match => new RowSource(name, match));
    }
}
