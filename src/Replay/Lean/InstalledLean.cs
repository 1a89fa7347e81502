using System.Text.Json;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Lean as it is on this machine.</summary>
/// <param name="toolchain">The installation.</param>
/// <param name="limits">What each of its processes is allowed.</param>
/// <param name="say">Told when the worker has to be built.</param>
public sealed class InstalledLean(Toolchain toolchain, LeanLimits limits, Action<string>? say = null) : ILean
{
    private readonly Lock gate = new();
    private Task<WorkerBuild>? build;

    public Toolchain Toolchain => toolchain;

    public string Version => toolchain.Version;

    public string MathlibRevision { get; } = toolchain.Project?.MathlibRevision ?? "unknown";

    public LeanModule ModuleAt(string path) =>
        toolchain.Project?.ModuleAt(Path.GetFullPath(path))
        ?? new(LakeProject.ModuleName(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFullPath(path)), []);

    public async Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel)
    {
        lock (gate)
        {
            build ??= WorkerBuild.ObtainAsync(toolchain, say, cancel);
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
        using var process = new LeanProcess();
        var path = Path.Combine([process.Scratch, .. target.Name.Split('.')]) + ".lean";
        AtomicFile.WriteBytes(path, text.Bytes);
        var options = target.Options.Select(option => $"-D{option.Key}={option.Value}");
        process.Start(
            [
                toolchain.Program("lean"),
                "--json",
                $"--threads={limits.Threads}",
                $"--root={process.Scratch}",
                .. options,
                path,
            ],
            toolchain,
            limits,
            watchesInput: false
        );
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        watchdog.CancelAfter(timeout);
        try
        {
            var messages = (await process.Output.ReadToEndAsync(watchdog.Token))
                .Split('\n')
                .Select(MessageIn)
                .OfType<JsonObject>()
                .ToList();
            var exitCode = await process.ExitCodeAsync(watchdog.Token);
            var errors = messages
                .Where(message => $"{message["severity"]}" == "error")
                .Select(message => $"line {message["pos"]?["line"]}: {message["data"]}")
                .ToList();
            return new(
                exitCode,
                TimedOut: false,
                exitCode != 0 && errors is [] ? [$"lean ended with code {exitCode}: {process.LastComplaint}"] : errors,
                messages.Count(message => $"{message["kind"]}" == "hasSorry")
            );
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return new(-1, TimedOut: true, [], 0);
        }
    }

    private static JsonObject? MessageIn(string line)
    {
        try
        {
            return line.StartsWith('{') ? JsonNode.Parse(line) as JsonObject : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
