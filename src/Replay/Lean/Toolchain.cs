using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A Lean installation and the libraries that it can import.</summary>
/// <param name="Version">Such as <c>4.27.0</c>.</param>
/// <param name="Sysroot">The folder with <c>bin/lean</c>.</param>
/// <param name="Folder">Where Lean processes run.</param>
/// <param name="SearchPath">The folders of <c>LEAN_PATH</c>.</param>
/// <param name="Variables">The rest of the environment that Lean needs.</param>
/// <param name="Project">The Lake project, if there is one.</param>
internal sealed partial record Toolchain(
    string Version,
    string Sysroot,
    string Folder,
    IReadOnlyList<string> SearchPath,
    IReadOnlyDictionary<string, string?> Variables,
    LakeProject? Project
)
{
    public const string HowToInstall = "Install it with elan (https://lean-lang.org/install), then run this again.";

    // Kept beside the record, so that a changed copy does not inherit them.
    private static readonly ConditionalWeakTable<Toolchain, ModuleStamps> StampsByToolchain = [];

    private ModuleStamps Stamps =>
        StampsByToolchain.GetValue(this, _ => new(SearchPath, Path.Combine(Sysroot, "lib", "lean")));

    /// <summary>
    /// Finds Lean by <c>lake env</c> in a Lake project, and otherwise on PATH with the caller's <c>LEAN_PATH</c>.
    /// </summary>
    /// <param name="projectRoot">The project that the user named, if any.</param>
    /// <param name="near">An input. By default, the project is the nearest one above it.</param>
    /// <param name="cancel">Stops the search.</param>
    /// <exception cref="MissingToolException">There is no working Lean.</exception>
    public static async Task<Toolchain> FindAsync(string? projectRoot, string near, CancellationToken cancel)
    {
        var root = WorkspaceOf(projectRoot, near);
        var folder = Folders.SelfAndAbove(Path.GetFullPath(root ?? projectRoot ?? near)).First(Directory.Exists);
        var name = root is null ? "lean" : "lake";
        var program = Programs.OnPath(name)
            ?? throw new MissingToolException($"Lean is needed, and `{name}` is not on PATH. {HowToInstall}");

        var variables = root is null
            ? await CallersVariablesAsync(program, folder, cancel)
            : await LakeVariablesAsync(program, folder, cancel);
        variables.Remove("LEAN_PATH", out var leanPath);
        var entries = (leanPath ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var searchPath = entries.Select(entry => Path.GetFullPath(entry, root ?? Environment.CurrentDirectory));

        var sysroot = variables.GetValueOrDefault("LEAN_SYSROOT")
            ?? throw new MissingToolException($"`lake env` in {folder} names no Lean. {HowToInstall}");
        var banner = await OutputAsync(ProgramIn(sysroot, "lean"), "--version", folder, cancel);
        var version = VersionPattern().Match(banner).Groups[1].Value;

        var project = root is null ? null : await LakeProject.ReadAsync(root, program, cancel);
        return new(version, sysroot, folder, [.. searchPath], variables, project);
    }

    public string Program(string name) => ProgramIn(Sysroot, name);

    /// <summary>The modules that a source imports and this toolchain has not compiled.</summary>
    public IEnumerable<string> MissingImports(SourceText source) =>
        Header.Of(source).Imports.Where(name => Stamps.Find(PartsOf(name)) is null);

    /// <summary>As <see cref="ILean.SuccessorsOf"/>. A module whose source is there has only not been built.</summary>
    public IReadOnlyList<string> SuccessorsOf(string module)
    {
        var parts = PartsOf(module);
        var sources = Variables.GetValueOrDefault("LEAN_SRC_PATH")?.Split(Path.PathSeparator) ?? [];
        var isThere =
            Stamps.Find(parts) is not null
            || sources.Any(folder => File.Exists(Path.Combine([Folder, folder, .. parts]) + ".lean"));
        return isThere ? [] : MovedImports.Successors(module, Stamps.Modules);
    }

    /// <summary>
    /// Changes when Lean changes, or when a module that the source imports is rebuilt, however indirectly. For cache
    /// keys.
    /// </summary>
    public string StampFor(SourceText source)
    {
        var names = Header.Of(source).Imports.SelectMany(name => SuccessorsOf(name).Prepend(name));
        var imports = names.Select(name => Stamps.Of(PartsOf(name)));
        return Sha256.OfParts([.. imports, Version, Project?.MathlibRevision ?? "", WorkerBuild.SourceHash]);
    }

    private static string ProgramIn(string sysroot, string name) =>
        Path.Combine(sysroot, "bin", Programs.Executable(name));

    private static string[] PartsOf(string module) => [.. module.Split('.').Select(part => part.Trim('«', '»'))];

    private static string? WorkspaceOf(string? projectRoot, string near)
    {
        if (projectRoot is null)
        {
            return LakeProject.WorkspaceAbove(near);
        }

        if (!Directory.Exists(projectRoot))
        {
            throw new InputException($"The project root {projectRoot} is not a folder. Check --project-root.");
        }

        return LakeProject.IsRoot(projectRoot) ? Path.GetFullPath(projectRoot) : null;
    }

    private static async Task<Dictionary<string, string?>> CallersVariablesAsync(
        string lean,
        string folder,
        CancellationToken cancel
    ) =>
        new()
        {
            ["LEAN_SYSROOT"] = await OutputAsync(lean, "--print-prefix", folder, cancel),
            ["LEAN_PATH"] = Environment.GetEnvironmentVariable("LEAN_PATH"),
        };

    private static async Task<Dictionary<string, string?>> LakeVariablesAsync(
        string lake,
        string folder,
        CancellationToken cancel
    )
    {
        var output = await OutputAsync(lake, "env", folder, cancel);
        var variables = new Dictionary<string, string?>();
        foreach (var line in output.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Split('=', 2) is [var name, var value] && value != "")
            {
                variables.TryAdd(name, value);
            }
        }

        return variables;
    }

    private static async Task<string> OutputAsync(
        string program,
        string argument,
        string folder,
        CancellationToken cancel
    )
    {
        var result = File.Exists(program) ? await Programs.RunAsync(program, [argument], folder, cancel) : null;
        if (result is { IsSuccess: true })
        {
            return result.StandardOutput.Trim();
        }

        var complaint = result is null ? "no such program" : Programs.Complaint(result);
        throw new MissingToolException(
            $"`{program} {argument}` failed in {folder}: {complaint}. Mend that, or see `repro doctor`."
        );
    }

    [GeneratedRegex(@"version ([^\s,)]+)")]
    private static partial Regex VersionPattern();
}
