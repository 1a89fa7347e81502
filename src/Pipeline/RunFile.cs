using System.Text.Json.Serialization;

namespace LeanPolish.Pipeline;

/// <summary>The manifest as <c>run.json</c> records it.</summary>
public sealed record ManifestRecord(string Name, string Sha256);

/// <summary>A corpus as <c>run.json</c> records it. Its Lean is the one that this run had for it.</summary>
public sealed record CorpusRecord(
    string Name,
    Role? Role,
    string? Variant,
    string? VariantOf,
    string? Origin,
    string? License,
    int? Files,
    string? InputsSha256,
    string? Lean,
    string? Mathlib
)
{
    /// <summary>
    /// The optional parts of the worker that do not build on its Lean. What needs them was switched off.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? MissingWorkerParts { get; init; }
}

/// <summary>The content of <c>run.json</c>.</summary>
public sealed record RunFile(
    int FormatVersion,
    string ToolVersion,
    string ToolRevision,
    ManifestRecord Manifest,
    Executor Executor,
    int? Limit,
    IReadOnlyList<CorpusRecord> Corpora,
    IReadOnlyList<StageRecord> Stages
)
{
    /// <summary>False while the run goes on, and after it was cut short.</summary>
    public bool Finished { get; init; }

    /// <summary>How to get what the machine lacked.</summary>
    public IReadOnlyList<string> Advice { get; init; } = [];

    internal static RunFile Of(RunRequest run, IEnumerable<CorpusPlan> corpora, IReadOnlyList<StageRecord> stages) =>
        new(
            FormatVersion: 1,
            Core.ToolVersion.Number,
            Core.ToolVersion.Revision,
            new(run.Manifest.Name, run.Manifest.Sha256),
            run.Options.Executor,
            run.Options.Limit,
            [.. corpora.Select(RecordOf)],
            stages
        );

    internal void Write(OutputFolder output)
    {
        Json.WriteFile(output.DraftOf("run.json"), this);
        output.Commit();
    }

    private static CorpusRecord RecordOf(CorpusPlan plan)
    {
        var (entry, variant) = plan.Variant;
        List<string> missing = plan.Lean is null ? [] : [.. WorkerBuild.Of(plan.Lean).MissingParts.Keys];
        return new(
            plan.Name,
            entry.Role,
            variant,
            variant is null ? null : entry.Name,
            entry.Origin,
            entry.License,
            plan.Inputs?.Proofs.Count,
            plan.Inputs?.Hash,
            plan.Lean?.Version,
            plan.Lean?.Project?.MathlibRevision
        )
        {
            MissingWorkerParts = missing is [] ? null : missing,
        };
    }
}
