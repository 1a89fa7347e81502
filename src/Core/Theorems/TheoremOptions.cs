namespace LeanPolish.Core;

/// <summary>How to read theorems. A column that is left null is looked for under its usual names.</summary>
public sealed record TheoremOptions
{
    public static TheoremOptions Default { get; } = new();

    public string? StatementColumn { get; init; }

    /// <summary>Holds whole Lean texts, what follows the statement, a model's answer, a chat, or a list of these.</summary>
    public string? ProofColumn { get; init; }

    public string? HeaderColumn { get; init; }

    public string? IdColumn { get; init; }

    /// <summary>Whether a table may put its problems only in words, with no Lean.</summary>
    public bool AllowsInformal { get; init; }

    /// <summary>Goes before each row's text that has no imports.</summary>
    public string Header { get; init; } = "";

    /// <summary>Reads only the rows whose <c>split</c> column has this value, or the files and folders of this name.</summary>
    public string? Split { get; init; }

    /// <summary>Refuses a table that has statements alone.</summary>
    public bool NeedsProofs { get; init; }

    /// <summary>Told of each line that is not a row. Without it such a line is an error.</summary>
    public Action<BadRow>? OnBadRow { get; init; }
}
