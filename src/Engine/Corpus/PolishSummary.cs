using System.Text.Json.Serialization;

namespace LeanPolish.Engine;

public sealed record FileFailure(string File, FailureCause Cause, string Error);

public sealed record FamilyShare(string Family, int Edits, long TokensSaved);

/// <summary>The totals of a corpus. A failed file counts as unshortened.</summary>
public sealed record PolishSummary
{
    public int Files { get; init; }

    public int Shortened { get; init; }

    public int Failed => Failures.Count;

    public long TokensOriginal { get; init; }

    public long TokensSaved { get; init; }

    /// <summary>The tokens of the files that did not fail.</summary>
    public long TokensCompiling { get; init; }

    public int Edits { get; init; }

    /// <summary>Edits that are valid only together with others.</summary>
    public int GroupedEdits { get; init; }

    public long HeartbeatsOriginal { get; init; }

    public long HeartbeatsShortened { get; init; }

    /// <summary>Files in which a clock cut something short.</summary>
    public int WatchdogFired { get; init; }

    /// <summary>Files that failed, and that compile after their repairs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FilesRepaired { get; init; }

    /// <summary>Declarations that failed and check now. They are in no count of edits or savings.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int DeclarationsRepaired { get; init; }

    /// <summary>Those of them whose statement is written in today's notation now.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int StatementsRespelt { get; init; }

    /// <summary>Declarations that stay byte for byte. Each file's report names them.</summary>
    public int DeclarationsLeft { get; init; }

    /// <summary>Declarations whose search was cut short by the budget.</summary>
    public int BudgetsSpent { get; init; }

    /// <summary>Files whose run was stopped, and that have only the passes checked until then.</summary>
    public int Interrupted { get; init; }

    /// <summary>Files that were shortened in place and got their old text back.</summary>
    public IReadOnlyList<PutBack> PutBack { get; init; } = [];

    /// <summary>Files that were to be shortened in place and were not overwritten.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<NotWritten>? NotWritten { get; init; }

    /// <summary>Files whose result was already there.</summary>
    public int Cached { get; init; }

    public IReadOnlyList<FamilyShare> Families { get; init; } = [];

    public IReadOnlyList<FileFailure> Failures { get; init; } = [];

    /// <summary>Whether <see cref="FileReport.IsFinal"/> holds for every file.</summary>
    internal bool IsFinal { get; init; } = true;
}
