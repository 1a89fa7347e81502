using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>One proof, the statements that it claims to prove, and in the end its verdict.</summary>
internal sealed class ProofClaim
{
    /// <summary>Its line of the output so far.</summary>
    public required JsonObject Fields { get; init; }

    /// <summary>The table's row as it was read, whose columns are carried.</summary>
    public Row? Source { get; init; }

    /// <summary>The table or the Lean file, whose place decides the project.</summary>
    public required string Origin { get; init; }

    public required string Id { get; init; }

    /// <summary>What proofs of one problem have in common: any of these.</summary>
    public IReadOnlyList<string> ProblemKeys { get; init; } = [];

    /// <summary>The whole Lean text, with the imports of its statements.</summary>
    public SourceText Text { get; init; } = SourceText.From("");

    public IReadOnlyList<Statement> Statements { get; init; } = [];

    /// <summary>Whether statements were given, and none has the name of a theorem here.</summary>
    public bool IsUnmatched { get; init; }

    /// <summary>Set from the start if there is nothing for Lean to check.</summary>
    public Judgement? Judgement { get; set; }

    /// <summary>A statement under the proof's imports, so that a name means the same constant in both.</summary>
    public SourceText TextOf(Statement statement)
    {
        var hasOwnHeader = Preamble.HeaderOf(statement.Text).Imports.Count > 0;
        var header = Header.Of(Text);
        var borrowed = hasOwnHeader || header.Imports.Count == 0 ? "" : Preamble.SettingsOf(Text.Text);
        return SourceText.From($"{header.Key}\n{borrowed}{Preamble.WithoutImports(statement.Text)}");
    }

    public JsonObject ToLine()
    {
        Fields["id"] ??= Id;
        Fields["verdict"] = Json.NameOf(Judgement!.Verdict);
        Fields["axioms"] = new JsonArray([.. (Judgement.Axioms ?? []).Select(name => JsonValue.Create(name))]);
        Fields["error"] = Judgement.Reason;
        return Fields;
    }
}
