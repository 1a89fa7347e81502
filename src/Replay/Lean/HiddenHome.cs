using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Bubblewrap's mounts that cover the user's own folders with empty ones, and put back the paths that Lean needs.</summary>
internal sealed class HiddenHome
{
    // As many as Linux follows before it takes them for a loop.
    private const int MostLinks = 40;

    private readonly List<string> hidden;
    private readonly Dictionary<string, string> links = [];
    private readonly SortedSet<string> empty = new(StringComparer.Ordinal);
    private readonly SortedSet<string> readable = new(StringComparer.Ordinal);
    private readonly SortedSet<string> writable = new(StringComparer.Ordinal);

    public HiddenHome()
    {
        // The runtime folder holds the sockets of key agents, which a read-only mount would leave usable.
        string?[] own =
        [
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
            Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR"),
        ];
        hidden =
        [
            .. own.OfType<string>().Where(Directory.Exists).Select(Resolve).Where(path => path != "/").Distinct(),
        ];
    }

    /// <summary>Lets a path be read, unless that would show a whole hidden folder.</summary>
    public void Show(string path)
    {
        var real = Resolve(path);
        var holdsHidden = hidden.Exists(folder => Folders.Contains(real, folder));
        if (IsHidden(real) && Path.Exists(real) && !holdsHidden)
        {
            readable.Add(real);
        }
    }

    public void ShowWritable(string folder) => writable.Add(Resolve(folder));

    public void ShowEmpty(string folder) => empty.Add(Resolve(folder));

    /// <summary>A later mount covers an earlier one, so links and empty folders come before what may hold them.</summary>
    public IEnumerable<string> Mounts() =>
        [
            .. hidden.SelectMany(folder => new[] { "--tmpfs", folder }),
            .. links.Where(link => IsHidden(link.Key)).SelectMany(link => new[] { "--symlink", link.Value, link.Key }),
            .. empty.Where(IsHidden).SelectMany(folder => new[] { "--dir", folder }),
            .. readable.SelectMany(path => new[] { "--ro-bind", path, path }),
            .. writable.SelectMany(folder => new[] { "--bind", folder, folder }),
            .. hidden.SelectMany(folder => new[] { "--remount-ro", folder }),
        ];

    private bool IsHidden(string real) => hidden.Exists(folder => Folders.Contains(folder, real));

    private string Resolve(string path) => Follow(Path.Combine(Environment.CurrentDirectory, path), followed: 0);

    /// <summary>The path without symbolic links. Those on the way are noted, as Lean will follow them too.</summary>
    private string Follow(string path, int followed)
    {
        var real = "/";
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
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
