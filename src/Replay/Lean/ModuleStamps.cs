using System.Collections.Concurrent;

namespace LeanPolish.Replay;

/// <summary>Stamps that change when a compiled module is rebuilt, or any module below it. For cache keys.</summary>
/// <param name="searchPath">The folders of <c>LEAN_PATH</c>.</param>
/// <param name="ownLibrary">The toolchain's modules, which change only with the toolchain.</param>
internal sealed class ModuleStamps(IReadOnlyList<string> searchPath, string ownLibrary)
{
    // By path and own stamp, so that a corpus of many files walks its library once.
    private readonly ConcurrentDictionary<string, string> deepStamps = [];

    private readonly Lazy<string[]> modules = new(() =>
        [.. searchPath.Append(ownLibrary).Where(Directory.Exists).SelectMany(ModulesIn).Order(StringComparer.Ordinal)]
    );

    /// <summary>The names of all compiled modules, in order.</summary>
    public IReadOnlyList<string> Modules => modules.Value;

    public FileInfo? Find(string[] name) =>
        searchPath
            .Append(ownLibrary)
            .Select(folder => new FileInfo(Path.Combine([folder, .. name]) + ".olean"))
            .FirstOrDefault(file => file.Exists);

    public string Of(string[] name)
    {
        var file = Find(name);
        return file is null ? "" : Walk(file, []);
    }

    private static IEnumerable<string> ModulesIn(string folder) =>
        Directory
            .EnumerateFiles(folder, "*.olean", SearchOption.AllDirectories)
            .Select(file => LakeProject.ModuleName(folder, file));

    private static string OwnStamp(FileInfo file) => $"{file.Length}@{file.LastWriteTimeUtc.Ticks}";

    /// <param name="file">The module.</param>
    /// <param name="entered">Stale builds can import each other in a circle.</param>
    private string Walk(FileInfo file, HashSet<string> entered)
    {
        var key = $"{file.FullName} {OwnStamp(file)}";
        if (deepStamps.TryGetValue(key, out var known))
        {
            return known;
        }

        if (!entered.Add(key) || Folders.Contains(ownLibrary, file.FullName))
        {
            return OwnStamp(file);
        }

        var imports = CompiledModule.ImportsOf(file)?.Select(Find).OfType<FileInfo>();
        var below = imports?.Select(import => Walk(import, entered));

        // Under the module system, a rebuild may change only the private part.
        var privatePart = new FileInfo(file.FullName + ".private");
        string[] parts =
        [
            OwnStamp(file),
            privatePart.Exists ? OwnStamp(privatePart) : "",
            .. below ?? [OfEverything()],
        ];
        return deepStamps[key] = Sha256.OfParts(parts);
    }

    /// <summary>Where a module's imports cannot be read, any module may be among them.</summary>
    private string OfEverything() =>
        deepStamps.GetOrAdd("", _ =>
            Sha256.OfParts(
                searchPath
                    .Where(Directory.Exists)
                    .SelectMany(folder =>
                        new DirectoryInfo(folder).EnumerateFiles("*.olean", SearchOption.AllDirectories)
                    )
                    .Select(OwnStamp)
                    .Order(StringComparer.Ordinal)
            )
        );
}
