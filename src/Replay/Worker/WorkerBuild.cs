using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>The worker does not build on this toolchain.</summary>
internal sealed class WorkerUnavailableException(string message) : Exception(message);

/// <summary>The worker, built from the source inside this assembly by the user's toolchain, and cached.</summary>
/// <param name="Command">Starts it.</param>
/// <param name="LeanPath">Its compiled modules, when it is interpreted.</param>
internal sealed record WorkerBuild(string[] Command, string? LeanPath)
{
    private const string Main = "Main";

    private static readonly SortedDictionary<string, string> Sources = ReadSources();

    public static string SourceHash { get; } = Sha256.OfParts(Sources.Values);

    public static async Task<WorkerBuild> ObtainAsync(
        Toolchain toolchain,
        Action<string>? say,
        CancellationToken cancel
    )
    {
        var identity = Sha256.OfParts(SourceHash, toolchain.Sysroot)[..16];
        var folder = Path.Combine(CacheFolder(), $"worker-{toolchain.Version}-{identity}");
        if (!Directory.Exists(folder))
        {
            say?.Invoke($"Building the worker for Lean {toolchain.Version}. This happens once.");
            await InstallAsync(toolchain, folder, cancel);
        }

        var native = Path.Combine(folder, Programs.Executable("worker"));
        return File.Exists(native)
            ? new([native], null)
            : new([toolchain.Program("lean"), "--run", Path.Combine(folder, Main + ".lean")], folder);
    }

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

    /// <summary>The folder appears whole or not at all.</summary>
    private static async Task InstallAsync(Toolchain toolchain, string folder, CancellationToken cancel)
    {
        var cache = Path.GetDirectoryName(folder)!;
        ScratchFolder.RemoveAbandoned(cache);
        using var scratch = new ScratchFolder(cache);
        try
        {
            await BuildAsync(toolchain, scratch.Path, cancel);
            Directory.Move(scratch.Path, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another process finished the same build first.
        }
    }

    /// <summary>Compiles the modules, then links them if the toolchain has a working C compiler. If not, they are interpreted.</summary>
    private static async Task BuildAsync(Toolchain toolchain, string folder, CancellationToken cancel)
    {
        var environment = new Dictionary<string, string?>(toolchain.Variables) { ["LEAN_PATH"] = folder };
        var modules = InImportOrder(Main).Distinct().ToList();
        foreach (var name in modules)
        {
            AtomicFile.WriteText(Path.Combine(folder, name + ".lean"), Sources[name]);

            string[] arguments = ["-o", name + ".olean", "-c", name + ".c", name + ".lean"];
            var result = await Programs.RunAsync(toolchain.Program("lean"), arguments, folder, cancel, environment);
            if (!result.IsSuccess)
            {
                throw new WorkerUnavailableException(
                    $"The worker does not build on Lean {toolchain.Version} ({Programs.Complaint(result)})."
                );
            }
        }

        if (File.Exists(toolchain.Program("leanc")) && !OperatingSystem.IsWindows())
        {
            // Imported tactics run in Lean's interpreter, which looks up Lean's own functions in the executable.
            string[] arguments =
            [
                "-O0",
                "-DNDEBUG",
                "-rdynamic",
                "-o",
                "worker",
                .. modules.Select(name => name + ".c"),
            ];
            await Programs.RunAsync(toolchain.Program("leanc"), arguments, folder, cancel, environment);
        }
    }

    private static IEnumerable<string> InImportOrder(string name)
    {
        var imports = Header.Of(SourceText.From(Sources[name])).Imports;
        var own = imports.Select(import => import.Replace('.', '/')).Where(Sources.ContainsKey);
        return own.SelectMany(InImportOrder).Append(name);
    }

    private static SortedDictionary<string, string> ReadSources()
    {
        var assembly = typeof(WorkerBuild).Assembly;
        var sources = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var resource in assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            sources[Path.ChangeExtension(resource, null)] = reader.ReadToEnd();
        }

        return sources;
    }
}
