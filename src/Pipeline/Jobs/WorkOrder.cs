using System.Text.Json;
using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Replay;

namespace LeanPolish.Pipeline;

internal sealed record PolishOrder(
    IReadOnlyList<ProofInput> Proofs,
    string Store,
    PolishOptions Options,
    PolishExecution Execution
);

internal sealed record ReplayOrder(IReadOnlyList<string> Rows, string Out, ReplayOptions Options);

/// <summary>Work for Lean, complete in itself, so that this process and a cluster's node carry it out alike.</summary>
internal sealed record WorkOrder
{
    /// <summary>The subcommand of <c>repro</c> that carries out an order on a node.</summary>
    public const string Subcommand = "task";

    private const int CurrentVersion = 1;
    private const string FileName = "order.json";

    public int FormatVersion { get; init; } = CurrentVersion;

    public int Workers { get; init; } = 1;

    public PolishOrder? Polish { get; init; }

    public ReplayOrder? Replay { get; init; }

    public static WorkOrder Read(string folder) =>
        JsonSerializer.Deserialize<WorkOrder>(TextFile.Read(Path.Combine(folder, FileName)), Json.Compact)
            is { FormatVersion: CurrentVersion } order
            ? order
            : throw new InputException(
                $"Another version of this tool wrote the task in {folder}. Run `repro all` again."
            );

    public void Write(string folder) => Json.WriteFile(Path.Combine(folder, FileName), this);

    public Task RunAsync(Action<int, int>? progress, Action<string> say, CancellationToken cancel) =>
        Polish is { } polish
            ? Polisher.ComputeAsync(
                polish.Proofs,
                polish.Store,
                polish.Options,
                polish.Execution with
                {
                    Workers = Workers,
                    Progress = progress,
                    Say = say,
                },
                cancel
            )
            : Replayer.RunAsync(
                Replay!.Rows,
                Replay.Out,
                Replay.Options with
                {
                    Jobs = Workers,
                    Progress = progress,
                    Say = say,
                },
                cancel
            );
}
