using System.Text.Json;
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

    public static WorkOrder Read(string folder)
    {
        var text = TextFile.Read(Path.Combine(folder, FileName));
        var order = JsonSerializer.Deserialize<WorkOrder>(text, Json.Compact);
        if (order is not { FormatVersion: CurrentVersion })
        {
            throw new InputException(
                $"Another version of this tool wrote the task in {folder}. Run `repro all` again."
            );
        }

        return order;
    }

    public void Write(string folder) => Json.WriteFile(Path.Combine(folder, FileName), this);

    public Task RunAsync(Action<int, int>? progress, Action<string> say, CancellationToken cancel)
    {
        if (Polish is not null)
        {
            var execution = Polish.Execution with { Workers = Workers, Progress = progress, Say = say };
            return Polisher.ComputeAsync(Polish.Proofs, Polish.Store, Polish.Options, execution, cancel);
        }

        var options = Replay!.Options with { Jobs = Workers, Progress = progress, Say = say };
        return Replayer.RunAsync(Replay.Rows, Replay.Out, options, cancel);
    }
}
