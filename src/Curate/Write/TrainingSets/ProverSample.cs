using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>
/// A model's sample on its way to a training set. No cell is null, since loaders guess types from them.
/// </summary>
/// <param name="Id">The sample's.</param>
/// <param name="FormalStatement">The Lean file that its problem was read as.</param>
/// <param name="Proof">The Lean file that got the verdict.</param>
/// <param name="Verdict">That verdict.</param>
internal sealed record ProverSample(string Id, string FormalStatement, string Proof, string Verdict)
{
    public string InformalStatement { get; init; } = "";

    /// <summary>What the model wrote before the block that holds its proof.</summary>
    public string Reasoning { get; init; } = "";

    /// <summary>The proof as the model gave it, if <see cref="Proof"/> has been shortened.</summary>
    public string OriginalProof { get; init; } = "";

    /// <summary>Another sample of the problem, which Lean refused.</summary>
    public string FailedProof { get; init; } = "";

    public static ProverSample Of(JsonObject fields) => fields.Deserialize<ProverSample>(Json.Compact)!;

    /// <summary>The sides of a pair are bare proofs, so that only the proofs differ.</summary>
    public void WriteTo(SplitFiles sets, string split)
    {
        var task = ProofAssembly.Forms(FormalStatement.TrimStart(), "by\n  sorry").First();
        var prompt = $"Complete the following Lean 4 code:\n\n{Prompts.Fenced(task)}\n";
        var chosen = Prompts.Fenced(Proof);
        var completion = Reasoning + chosen;
        sets.Write(
            "sft",
            split,
            new
            {
                Id,
                prompt,
                completion,
            }
        );

        Turn[] messages = [new("user", prompt), new("assistant", completion)];
        sets.Write("messages", split, new { Id, messages });

        (string Reason, string Proof)[] worse = [("failed", FailedProof), ("longer", OriginalProof)];
        foreach (var (reason, proof) in worse.Where(other => other.Proof != ""))
        {
            sets.Write(
                "dpo",
                split,
                new
                {
                    Id,
                    prompt,
                    chosen,
                    Rejected = Prompts.Fenced(proof),
                    reason,
                }
            );
        }
    }

    private sealed record Turn(string Role, string Content);
}
