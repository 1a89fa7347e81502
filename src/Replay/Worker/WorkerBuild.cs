using System.Text.Json;

namespace LeanPolish.Replay;

/// <summary>The worker does not build on this toolchain.</summary>
internal class WorkerUnavailableException(string message) : Exception(message);

/// <summary>The optional part that would answer a request does not build on this toolchain.</summary>
internal sealed class MissingPartException()
    : WorkerUnavailableException("A part of the worker does not build on this Lean; see `repro doctor`.");

/// <summary>The worker, built from the source inside this assembly by the user's toolchain, and cached.</summary>
/// <param name="Toolchain">What built it.</param>
/// <param name="Folder">Where it is.</param>
internal sealed record WorkerBuild(Toolchain Toolchain, string Folder)
{
    private const string MissingList = "missing-parts.json";

    public static string SourceHash { get; } = WorkerSources.Bundled.Hash;

    public string[] Command =>
        IsNative ? [Native] : [Toolchain.Program("lean"), "--run", Path.Combine(Folder, $"{WorkerSources.Main}.lean")];

    /// <summary>Its compiled modules, when it is interpreted.</summary>
    public string? LeanPath => IsNative ? null : Folder;

    /// <summary>The optional parts that did not compile, each with Lean's objection. None before it is built.</summary>
    public IReadOnlyDictionary<string, string> MissingParts =>
        Directory.Exists(Folder)
            ? JsonSerializer.Deserialize<Dictionary<string, string>>(TextFile.Read(Path.Combine(Folder, MissingList)))!
            : [];

    private string Native => Path.Combine(Folder, Programs.Executable("worker"));

    private bool IsNative => File.Exists(Native);

    /// <summary>The place of a toolchain's worker, which may not be built yet.</summary>
    public static WorkerBuild Of(Toolchain toolchain) =>
        new(toolchain, Path.Combine(CacheFolder(), PrefixOf(toolchain) + SourceHash[..12]));

    public static async Task<WorkerBuild> ObtainAsync(
        Toolchain toolchain,
        Action<string>? say,
        CancellationToken cancel
    )
    {
        var build = Of(toolchain);
        if (!Directory.Exists(build.Folder))
        {
            say?.Invoke($"Building the worker for Lean {toolchain.Version}. This happens once.");
            var others = Directory.CreateDirectory(CacheFolder()).GetDirectories($"{PrefixOf(toolchain)}*");
            var newest = others.MaxBy(folder => folder.LastWriteTimeUtc);
            await build.InstallAsync(WorkerSources.Bundled, newest?.FullName, cancel);
        }

        if (build.MissingParts.Count > 0)
        {
            var parts = string.Join(", ", build.MissingParts.Keys);
            say?.Invoke($"On Lean {toolchain.Version} the worker lacks these parts: {parts}. See `repro doctor`.");
        }

        return build;
    }

    /// <summary>The folder appears whole or not at all.</summary>
    /// <param name="sources">What to build.</param>
    /// <param name="earlier">The folder of another build by this toolchain, if there is one.</param>
    /// <param name="cancel">Stops the build.</param>
    public async Task InstallAsync(WorkerSources sources, string? earlier, CancellationToken cancel)
    {
        var cache = Path.GetDirectoryName(Folder)!;
        ScratchFolder.RemoveAbandoned(cache);
        using var scratch = new ScratchFolder(cache);
        try
        {
            var missing = await new WorkerCompiler(Toolchain, scratch.Path, earlier).BuildAsync(sources, cancel);
            Json.WriteFile(Path.Combine(scratch.Path, MissingList), missing);
            Directory.Move(scratch.Path, Folder);
        }
        catch (IOException) when (Directory.Exists(Folder))
        {
            // Another process finished the same build first.
        }
    }

    private static string PrefixOf(Toolchain toolchain) =>
        $"worker-{toolchain.Version}-{Sha256.Of(toolchain.Sysroot)[..12]}-";

    private static string CacheFolder()
    {
        var chosen = Environment.GetEnvironmentVariable("LEANPOLISH_CACHE");
        if (!string.IsNullOrEmpty(chosen))
        {
            return Path.GetFullPath(chosen);
        }

        var caches = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(string.IsNullOrEmpty(caches) ? Path.Combine(home, ".cache") : caches, "leanpolish");
    }
}
