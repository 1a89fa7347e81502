using System.Text.Json;

namespace LeanPolish.Pipeline;

internal sealed record PolishOrder(
    IReadOnlyList<ProofInput> Proofs,
    string Store,
    PolishOptions Options,
    PolishExecution Execution
);

internal sealed record ReplayOrder(IReadOnlyList<string> Rows, string Out, ReplayOptions Options);

/// <summary>A task that only fills the cache of verdicts. The stage then finds them there.</summary>
internal sealed record VerifyOrder(IReadOnlyList<string> Paths, VerifyOptions Options, TaskShare Share);

/// <summary>The same for findings.</summary>
internal sealed record VetOrder(IReadOnlyList<string> Paths, ReplayOptions Options, TaskShare Share);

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

    public VerifyOrder? Verify { get; init; }

    public VetOrder? Vet { get; init; }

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

        ReplayOptions Staffed(ReplayOptions options) => options with { Jobs = Workers, Progress = progress, Say = say };
        if (Verify is not null)
        {
            var options = Verify.Options with { Lean = Staffed(Verify.Options.Lean) };
            return ProofVerifier.StoreAsync(Verify.Paths, options, Verify.Share, cancel);
        }

        return Vet is not null
            ? Vetter.StoreAsync(Vet.Paths, Staffed(Vet.Options), Vet.Share, cancel)
            : Replayer.RunAsync(Replay!.Rows, Replay.Out, Staffed(Replay.Options), cancel);
    }
}
