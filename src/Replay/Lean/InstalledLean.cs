using System.Collections.Concurrent;

namespace LeanPolish.Replay;

/// <summary>Lean as it is on this machine.</summary>
/// <param name="toolchain">The installation.</param>
/// <param name="limits">What each of its processes is allowed.</param>
/// <param name="say">Told when the worker has to be built.</param>
internal sealed class InstalledLean(Toolchain toolchain, LeanLimits limits, Action<string>? say = null) : ILean
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, Lazy<LakeProject>> dependencies = [];
    private Task<WorkerBuild>? build;

    public Toolchain Toolchain => toolchain;

    /// <summary>A build of the worker to use in place of the cached one.</summary>
    public WorkerBuild? Worker { get; init; }

    public string Version => toolchain.Version;

    public string MathlibRevision { get; } = toolchain.Project?.MathlibRevision ?? "unknown";

    /// <summary>A file takes the options of the package that owns it, which may be a dependency of the project.</summary>
    public LeanModule ModuleAt(string path)
    {
        var file = Path.GetFullPath(path);
        if (toolchain.Project is null)
        {
            return new(LakeProject.ModuleName(Path.GetDirectoryName(file)!, file), []);
        }

        var dependency = toolchain.Project.DependencyHolding(file);
        var owner = dependency is null ? toolchain.Project : dependencies.GetOrAdd(dependency, ReadOnce).Value;
        return owner.ModuleAt(file);
    }

    public IReadOnlyList<string> SuccessorsOf(string module) => toolchain.SuccessorsOf(module);

    public async Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel)
    {
        lock (gate)
        {
            build ??= Worker is null ? WorkerBuild.ObtainAsync(toolchain, say, cancel) : Task.FromResult(Worker);
        }

        var worker = await build;
        var process = new LeanProcess();
        process.Start(worker.Command, toolchain, limits, watchesInput: true, worker.LeanPath);
        return new WorkerChannel(process);
    }

    public async Task<Compilation> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        using var plain = NewPlainLean();
        return await plain.CompileAsync(target, text, timeout, cancel);
    }

    internal PlainLean NewPlainLean() => new(toolchain, limits);

    /// <summary>This waits for Lake, once for each dependency, because <see cref="ModuleAt"/> cannot.</summary>
    private Lazy<LakeProject> ReadOnce(string root) =>
        new(() =>
            Task.Run(() => LakeProject.ReadAsync(root, toolchain.Program("lake"), default)).GetAwaiter().GetResult()
        );
}
