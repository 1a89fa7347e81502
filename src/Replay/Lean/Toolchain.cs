using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>A Lean installation and the libraries that it can import.</summary>
/// <param name="Version">Such as <c>4.27.0</c>.</param>
/// <param name="Sysroot">The folder with <c>bin/lean</c>.</param>
/// <param name="Folder">Where Lean processes run.</param>
/// <param name="SearchPath">The folders of <c>LEAN_PATH</c>.</param>
/// <param name="Variables">The rest of the environment that Lean needs.</param>
/// <param name="Project">The Lake project, if there is one.</param>
public sealed partial record Toolchain(
    string Version,
    string Sysroot,
    string Folder,
    IReadOnlyList<string> SearchPath,
    IReadOnlyDictionary<string, string?> Variables,
    LakeProject? Project
)
{
    public const string HowToInstall = "Install it with elan (https://lean-lang.org/install), then run this again.";

    /// <summary>Finds Lean by <c>lake env</c> in a Lake project, and otherwise on PATH with the caller's <c>LEAN_PATH</c>.</summary>
    /// <param name="projectRoot">The project that the user named, if any.</param>
    /// <param name="near">An input. By default, the project is the nearest one above it.</param>
    /// <param name="cancel">Stops the search.</param>
    /// <exception cref="MissingToolException">There is no working Lean.</exception>
    public static async Task<Toolchain> FindAsync(string? projectRoot, string near, CancellationToken cancel)
    {
        if (projectRoot is not null && !Directory.Exists(projectRoot))
        {
            throw new InputException($"The project root {projectRoot} is not a folder. Check --project-root.");
        }

        var root =
            projectRoot is null ? LakeProject.RootAbove(near)
            : LakeProject.IsRoot(projectRoot) ? Path.GetFullPath(projectRoot)
            : null;
        var folder = Path.GetFullPath(root ?? projectRoot ?? near);
        while (!Directory.Exists(folder))
        {
            folder = Path.GetDirectoryName(folder)!;
        }

        var program = Programs.OnPath(root is null ? "lean" : "lake")
            ?? throw new MissingToolException(
                $"Lean is needed, and `{(root is null ? "lean" : "lake")}` is not on PATH. {HowToInstall}"
            );
        var variables = root is null
            ? new()
            {
                ["LEAN_SYSROOT"] = await OutputAsync(program, "--print-prefix", folder, cancel),
                ["LEAN_PATH"] = Environment.GetEnvironmentVariable("LEAN_PATH"),
            }
            : (await OutputAsync(program, "env", folder, cancel))
                .Split('\n', StringSplitOptions.TrimEntries)
                .Select(line => line.Split('=', 2))
                .Where(pair => pair is [_, not ""])
                .DistinctBy(pair => pair[0])
                .ToDictionary(pair => pair[0], string? (pair) => pair[1]);
        variables.Remove("LEAN_PATH", out var leanPath);
        var sysroot = variables.GetValueOrDefault("LEAN_SYSROOT")
            ?? throw new MissingToolException($"`lake env` in {folder} names no Lean. {HowToInstall}");
        var version = VersionPattern()
            .Match(
                await OutputAsync(
                    Path.Combine(sysroot, "bin", Programs.Executable("lean")),
                    "--version",
                    folder,
                    cancel
                )
            )
            .Groups[1]
            .Value;
        var searchPath = (leanPath ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => Path.GetFullPath(entry, root ?? Environment.CurrentDirectory));
        return new(
            version,
            sysroot,
            folder,
            [.. searchPath],
            variables,
            root is null ? null : await LakeProject.ReadAsync(root, program, cancel)
        );
    }

    public string Program(string name) => Path.Combine(Sysroot, "bin", Programs.Executable(name));

    /// <summary>The modules that a source imports and this toolchain has not compiled.</summary>
    public IEnumerable<string> MissingImports(SourceText source) =>
        Header.Of(source).Imports.Where(name => Compiled(name) is null);

    /// <summary>Changes when Lean changes, or when a module that the source imports directly is rebuilt. For cache keys.</summary>
    public string StampFor(SourceText source) =>
        Sha256.OfParts(
            Header
                .Of(source)
                .Imports.Select(Compiled)
                .Select(file => $"{file?.Length}@{file?.LastWriteTimeUtc.Ticks}")
                .Concat([Version, Project?.MathlibRevision ?? "", WorkerBuild.SourceHash])
        );

    private static async Task<string> OutputAsync(
        string program,
        string argument,
        string folder,
        CancellationToken cancel
    )
    {
        var result = File.Exists(program) ? await Programs.RunAsync(program, [argument], folder, cancel) : null;
        return result is { IsSuccess: true }
            ? result.StandardOutput.Trim()
            : throw new MissingToolException(
                $"`{program} {argument}` failed in {folder}: {(result is null ? "no such program" : Programs.Complaint(result))}. Mend that, or see `repro doctor`."
            );
    }

    [GeneratedRegex(@"version ([^\s,)]+)")]
    private static partial Regex VersionPattern();

    private FileInfo? Compiled(string name) =>
        SearchPath
            .Append(Path.Combine(Sysroot, "lib", "lean"))
            .Select(folder => new FileInfo(
                Path.Combine([folder, .. name.Split('.').Select(part => part.Trim('«', '»'))]) + ".olean"
            ))
            .FirstOrDefault(file => file.Exists);
}
