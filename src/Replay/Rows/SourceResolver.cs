using System.IO.Enumeration;

namespace LeanPolish.Replay;

/// <summary>
/// Finds the file that a row names: by its longest matching path suffix, then by hash, and never by guessing.
/// </summary>
internal sealed class SourceResolver(IEnumerable<string> roots)
{
    private readonly string[] roots = [.. roots.Select(Path.GetFullPath).Distinct()];
    private readonly Dictionary<string, string> hashes = [];
    private ILookup<string, string>? byName;

    /// <summary>The best candidates: none if the source is missing, several if it is ambiguous.</summary>
    /// <param name="file">The row's <c>file</c>.</param>
    /// <param name="hash">The hash that the file should have, or empty.</param>
    public IReadOnlyList<string> Resolve(string file, string hash)
    {
        var parts = Parts(file);
        if (parts is [] || file.Contains('\0'))
        {
            return [];
        }

        if (Path.IsPathRooted(file) && File.Exists(file))
        {
            return [file];
        }

        var direct = roots
            .Select(root => Path.GetFullPath(Path.Combine([root, .. parts])))
            .Where(File.Exists)
            .Distinct()
            .ToList();
        if (direct.Count > 0 && (hash == "" || direct.Exists(path => HashOf(path) == hash)))
        {
            return Narrow(direct, hash);
        }

        var found = Narrow(WithLongestSuffix(parts), hash);
        return found.Count != 1 && direct.Count == 1 ? direct : found;
    }

    /// <summary>The files below the roots whose paths end in most of these parts.</summary>
    private List<string> WithLongestSuffix(string[] parts)
    {
        byName ??= IndexByName();
        var longest = byName[parts[^1]].GroupBy(path => CommonSuffix(Parts(path), parts)).MaxBy(group => group.Key);
        return longest is null ? [] : [.. longest];
    }

    private ILookup<string, string> IndexByName()
    {
        var files = roots.SelectMany(FilesBelow).Distinct().Order(StringComparer.Ordinal);
        return files.ToLookup(path => Path.GetFileName(path));
    }

    private static int CommonSuffix(string[] a, string[] b) =>
        a.Reverse().Zip(b.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();

    private static string[] Parts(string path) =>
        [.. path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(part => part != ".")];

    private static IEnumerable<string> FilesBelow(string root) =>
        new FileSystemEnumerable<string>(
            root,
            (ref entry) => entry.ToFullPath(),
            new() { RecurseSubdirectories = true, AttributesToSkip = 0 }
        )
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && entry.FileName.EndsWith(".lean", StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not ".git" && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

    /// <summary>Files with the stated hash have the same bytes, so taking the first of them is no guess.</summary>
    private List<string> Narrow(List<string> paths, string hash)
    {
        var match = paths.Count > 1 && hash != "" ? paths.Find(path => HashOf(path) == hash) : null;
        return match is null ? paths : [match];
    }

    private string HashOf(string path) => hashes.GetOrMake(path, () => Sha256.OfFile(path));
}
