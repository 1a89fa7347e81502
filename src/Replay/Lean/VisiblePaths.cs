using System.IO.Enumeration;
using System.Runtime.CompilerServices;

namespace LeanPolish.Replay;

/// <summary>All that Lean can read in the sandbox.</summary>
internal static class VisiblePaths
{
    private static readonly string[] ModuleEndings = [".olean", ".server", ".private", ".ilean", ".ir", ".so"];

    // Looking through Mathlib for links takes a moment, so it is done once.
    private static readonly ConditionalWeakTable<Toolchain, List<string>> ByToolchain = [];

    /// <summary>The system's libraries, and its programs, since a shell sets Lean's limits.</summary>
    public static IReadOnlyList<string> OfSystem { get; } =
    [
        "/bin",
        "/lib",
        "/lib32",
        "/lib64",
        "/usr/bin",
        "/usr/lib",
        "/usr/lib32",
        "/usr/lib64",
        "/usr/libexec",
        "/usr/local/lib",
        "/etc/alternatives",
        "/etc/ld.so.cache",
        "/nix/store",
        "/run/current-system/sw/bin",
    ];

    public static string Home =>
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>The toolchain, the library paths, and the project with the sources of its dependencies.</summary>
    public static IReadOnlyList<string> Of(Toolchain toolchain) => ByToolchain.GetValue(toolchain, Find);

    private static List<string> Find(Toolchain toolchain)
    {
        // Not all of the sysroot, which may be a folder such as ~/.local that holds the user's data too.
        string[] programs = [Path.Combine(toolchain.Sysroot, "bin"), Path.Combine(toolchain.Sysroot, "lib")];
        string[] modules = [Path.Combine(toolchain.Sysroot, "lib", "lean"), .. toolchain.SearchPath];
        var libraries = toolchain.Variables.GetValueOrDefault("LD_LIBRARY_PATH")
            ?? Environment.GetEnvironmentVariable("LD_LIBRARY_PATH");
        return
        [
            .. programs,
            .. modules,
            .. modules.Distinct().SelectMany(LinkedModules).Distinct(),
            toolchain.Program("lean"),
            toolchain.Program("cadical"),
            .. Entries(libraries),
            .. Entries(toolchain.Variables.GetValueOrDefault("LEAN_SRC_PATH")),
            .. Entries(toolchain.Project?.Root),
        ];
    }

    private static IEnumerable<string> Entries(string? list) =>
        (list ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);

    /// <summary>
    /// The compiled modules that a library has only as symbolic links. A link to anything else stays dead.
    /// </summary>
    private static IEnumerable<string> LinkedModules(string library)
    {
        if (!Directory.Exists(library) || Folders.Contains(library, Home))
        {
            return [];
        }

        return Walk(library, (ref entry) => IsLink(entry))
            .Where(HoldsModule)
            .Select(link => MirroredFolder(library, link) ?? link);
    }

    private static bool HoldsModule(string path) =>
        Directory.Exists(path) ? Walk(path, (ref entry) => IsModule(entry.FileName.ToString())).Any() : IsModule(path);

    private static bool IsModule(string file) => ModuleEndings.Contains(Path.GetExtension(file));

    private static bool IsLink(in FileSystemEntry entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);

    /// <summary>
    /// A library made by <c>cp -rs</c> has more links than bubblewrap takes mounts, so the folder that it mirrors is
    /// shown.
    /// </summary>
    private static string? MirroredFolder(string library, string link)
    {
        var name = Path.GetRelativePath(library, link);
        var target = Path.GetFullPath(new FileInfo(link).LinkTarget!, Path.GetDirectoryName(link)!);
        var isMirror = name.Contains('/') && target.EndsWith($"/{name}", StringComparison.Ordinal);
        return isMirror ? target[..^name.Length] + name.Split('/')[0] : null;
    }

    private static FileSystemEnumerable<string> Walk(
        string folder,
        FileSystemEnumerable<string>.FindPredicate wanted
    ) =>
        new(folder, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true, AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = wanted,
            ShouldRecursePredicate = (ref entry) => !IsLink(entry),
        };
}
