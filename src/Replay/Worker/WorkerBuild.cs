using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>The worker does not build on this toolchain.</summary>
public sealed class WorkerUnavailableException(string message) : Exception(message);

/// <summary>The worker, built from the source inside this assembly by the user's toolchain, and cached.</summary>
/// <param name="Command">Starts it.</param>
/// <param name="LeanPath">Its compiled modules, when it is interpreted.</param>
internal sealed record WorkerBuild(string[] Command, string? LeanPath)
{
    private const string Main = "Main";

    private static readonly SortedDictionary<string, string> Sources = ReadSources();

    public static string SourceHash { get; } = Sha256.OfParts(Sources.Values);

    private static string CacheFolder =>
        Environment.GetEnvironmentVariable("LEANPOLISH_CACHE") is { Length: > 0 } chosen ? Path.GetFullPath(chosen)
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache
            ? Path.Combine(cache, "leanpolish")
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            ".cache",
            "leanpolish"
        );

    public static async Task<WorkerBuild> ObtainAsync(
        Toolchain toolchain,
        Action<string>? say,
        CancellationToken cancel
    )
    {
        var folder = Path.Combine(
            CacheFolder,
            $"worker-{toolchain.Version}-{Sha256.OfParts(SourceHash, toolchain.Sysroot)[..16]}"
        );
        if (!Directory.Exists(folder))
        {
            say?.Invoke($"Building the worker for Lean {toolchain.Version}. This happens once.");
            var partial = $"{folder}.{Guid.NewGuid():N}{AtomicFile.PartialSuffix}";
            try
            {
                await BuildAsync(toolchain, partial, cancel);
                Directory.Move(partial, folder);
            }
            catch (IOException) when (Directory.Exists(folder))
            {
                // Another process finished the same build first.
            }
            finally
            {
                if (Directory.Exists(partial))
                {
                    Directory.Delete(partial, recursive: true);
                }
            }
        }

        var native = Path.Combine(folder, Programs.Executable("worker"));
        return File.Exists(native)
            ? new([native], null)
            : new([toolchain.Program("lean"), "--run", Path.Combine(folder, Main + ".lean")], folder);
    }

    /// <summary>Compiles the modules, then links them if the toolchain has a working C compiler. If not, they are interpreted.</summary>
    private static async Task BuildAsync(Toolchain toolchain, string folder, CancellationToken cancel)
    {
        var environment = new Dictionary<string, string?>(toolchain.Variables) { ["LEAN_PATH"] = folder };
        var modules = InImportOrder(Main).Distinct().ToList();
        foreach (var name in modules)
        {
            AtomicFile.WriteText(Path.Combine(folder, name + ".lean"), Sources[name]);
            var result = await Programs.RunAsync(
                toolchain.Program("lean"),
                ["-o", name + ".olean", "-c", name + ".c", name + ".lean"],
                folder,
                cancel,
                environment
            );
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
            await Programs.RunAsync(
                toolchain.Program("leanc"),
                ["-O0", "-DNDEBUG", "-rdynamic", "-o", "worker", .. modules.Select(name => name + ".c")],
                folder,
                cancel,
                environment
            );
        }
    }

    private static IEnumerable<string> InImportOrder(string name) =>
        Header
            .Of(SourceText.From(Sources[name]))
            .Imports.Select(import => import.Replace('.', '/'))
            .Where(Sources.ContainsKey)
            .SelectMany(InImportOrder)
            .Append(name);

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
