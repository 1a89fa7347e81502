namespace LeanPolish.Replay;

/// <summary>
/// Bubblewrap's mounts: an empty file system, into which chosen paths are put with the links that lead to them.
/// </summary>
internal sealed class SandboxMounts
{
    // As many as Linux follows before it takes them for a loop.
    private const int MostLinks = 40;

    private readonly Dictionary<string, string> links = [];
    private readonly SortedSet<string> empty = new(StringComparer.Ordinal);
    private readonly SortedSet<string> readable = new(StringComparer.Ordinal);
    private readonly SortedSet<string> writable = new(StringComparer.Ordinal);
    private readonly string home;

    public SandboxMounts() => home = Resolve(VisiblePaths.Home);

    /// <summary>Lets a path be read, unless that would show the whole home.</summary>
    public void Show(string path)
    {
        var real = Resolve(path);
        if (Path.Exists(real) && !Folders.Contains(real, home))
        {
            readable.Add(real);
        }
    }

    public void ShowWritable(string folder) => writable.Add(Resolve(folder));

    public void ShowEmpty(string folder) => empty.Add(Resolve(folder));

    /// <summary>
    /// A later mount covers an earlier one, so links and empty folders come before what may hold them.
    /// </summary>
    public IEnumerable<string> Arguments() =>
        [
            .. (string[])["--dev", "/dev", "--proc", "/proc"],
            .. links.Where(link => !IsInside(link.Key)).SelectMany(link => new[] { "--symlink", link.Value, link.Key }),
            .. empty.SelectMany(folder => new[] { "--dir", folder }),
            .. readable.Where(path => !IsInside(path)).SelectMany(path => new[] { "--ro-bind", path, path }),
            .. writable.SelectMany(folder => new[] { "--bind", folder, folder }),
            .. (string[])["--remount-ro", "/"],
        ];

    /// <summary>Whether a folder above the path is shown.</summary>
    private bool IsInside(string path) =>
        Path.GetDirectoryName(path) is { } folder && (readable.Contains(folder) || IsInside(folder));

    private string Resolve(string path) => Follow(Path.Combine(Environment.CurrentDirectory, path), followed: 0);

    /// <summary>The path without symbolic links. Those on the way are noted, as Lean will follow them too.</summary>
    private string Follow(string path, int followed)
    {
        var real = "/";
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (name == ".." && Directory.Exists(real))
            {
                // The kernel steps out of a folder only if that folder is there.
                empty.Add(real);
            }

            var next = Path.GetFullPath(Path.Combine(real, name));
            if (followed < MostLinks && new FileInfo(next).LinkTarget is { } target)
            {
                links[next] = target;
                next = Follow(Path.Combine(real, target), followed + 1);
            }

            real = next;
        }

        return real;
    }
}
