using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>A named corpus of rows. Sources that share a name are read as one, in order.</summary>
/// <param name="Name">The corpus's name, which is also its shard's.</param>
/// <param name="Path">
/// Anything that <see cref="RowFiles.Expand"/> takes, or that <see cref="TheoremFile.Find"/> does.
/// </param>
public sealed partial record RowSource(string Name, string Path)
{
    private const int SampleRows = 50;

    /// <summary>
    /// The folder from which this corpus's <c>file</c> paths start. It is searched before the roots that all corpora
    /// share.
    /// </summary>
    public string? Root { get; init; }

    /// <summary>
    /// Whether it is only worth a note that there are no rows, as when nothing in a corpus could be shortened.
    /// </summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>The one split of a dataset of theorems that is read; null for all.</summary>
    public string? Split { get; init; }

    /// <summary>
    /// Reads <c>[NAME=]ROWS[:split=S]</c>. The name defaults to the file's.
    /// Wildcards in the file's name are expanded here, since the prefix hides them from the shell.
    /// </summary>
    public static IEnumerable<RowSource> Parse(string argument)
    {
        var chosen = SplitSuffix().Match(System.IO.Path.Exists(argument) ? "" : argument);
        var rest = chosen.Success ? argument[..chosen.Index] : argument;
        var split = chosen.Success ? chosen.Groups["split"].Value : null;
        var isNamed = rest.Contains('=') && !System.IO.Path.Exists(rest);
        var path = isNamed ? rest.Split('=', 2)[1] : rest;
        var name = isNamed || path.Length == 0 ? rest.Split('=')[0] : NameOf(path, split);
        if (name.Length == 0 || path.Length == 0)
        {
            throw new InputException($"'{argument}' is not of the form NAME=ROWS. Write it like goedel=shards/goedel.");
        }

        var folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var matches =
            System.IO.Path.Exists(path) || !Directory.Exists(folder)
                ? []
                : Directory.GetFileSystemEntries(folder, System.IO.Path.GetFileName(path));
        return matches
            .DefaultIfEmpty(path)
            .Order(StringComparer.Ordinal)
            .Select(match => new RowSource(name, match) { Split = split });
    }

    /// <summary>
    /// Reads an option's values, where <c>split=S</c> as a word of its own belongs to the one before it.
    /// </summary>
    public static List<RowSource> ParseAll(IEnumerable<string> arguments)
    {
        var joined = new List<string>();
        foreach (var argument in arguments)
        {
            var choosesSplit = joined.Count > 0 && argument.StartsWith("split=", StringComparison.Ordinal);
            if (choosesSplit && Parse(joined[^1]).Any(source => !source.HoldsEdits()))
            {
                joined[^1] += $":{argument}";
            }
            else
            {
                joined.Add(argument);
            }
        }

        return [.. joined.SelectMany(Parse)];
    }

    /// <summary>
    /// Whether it holds edit rows and not theorems. What holds neither is left to the reader of edits to refuse.
    /// </summary>
    internal bool HoldsEdits()
    {
        var holdsEdits = MayBeEmpty || !System.IO.Path.Exists(Path) || LooksLikeEdits();
        return holdsEdits && Split is not null && System.IO.Path.Exists(Path)
            ? throw new InputException($"{Path} holds edit rows, which have no splits. Leave out split={Split}.")
            : holdsEdits;
    }

    private static string NameOf(string path, string? split)
    {
        var whole = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        var stem = System.IO.Path.GetFileName(whole).TrimStart('.').Split('.')[0];
        var name = NotInName().Replace(split is null ? stem : $"{stem}_{split}", "_").Trim('_', '-');
        return name.Length > 0 ? name : "rows";
    }

    private static bool IsEdit(Row row) =>
        row.Fields.Any(cell => cell.Key is "goal_type" or "goal_type_sha256" or "goal_state" or "goal_pretty")
        || (row.Fields.ContainsKey("original") && row.Fields.Any(cell => cell.Key is "replacement" or "start_byte"));

    [GeneratedRegex(@"[:,#?]split=(?<split>[\w.-]+)\z")]
    private static partial Regex SplitSuffix();

    [GeneratedRegex(@"[^\w-]+")]
    private static partial Regex NotInName();

    private bool LooksLikeEdits()
    {
        if (Directory.Exists(Path))
        {
            return RowFiles.Find(Path).Count > 0;
        }

        if (TheoremFile.HoldsLeanFiles(Path) || TableFormat.Of(Path).Kind == TableKind.Separated)
        {
            return false;
        }

        var sample = RowReader.Read(Path, _ => { }).Take(SampleRows).Select(IsEdit);
        return sample.DefaultIfEmpty(true).Contains(true);
    }
}
