namespace LeanPolish.Engine;

/// <summary>States two consecutive facts as one conjunction, where one tactic proves both.</summary>
internal sealed class MergeFacts() : SweepFamily("merge_facts")
{
    private const string Both = "constructor <;> ";
    private const string All = "and_intros <;> ";

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var next = Fact.Of(node) is null ? null : draft.Next(node);
        if (next is null || Parts(node, draft) is not { } first || Parts(next, draft) is not { } second)
        {
            return;
        }

        var both = draft.Across(node, next);
        var statement = $"{Operand(first.Claim, "→↔∨∀∃")} ∧ {Operand(second.Claim, "→↔∨")}";
        string[] proofs = [second.Proof, first.Proof, Split(second.Proof), Split(first.Proof)];
        await context.OfferFirstAsync(
            proofs.Distinct().Select(proof => new Edit(both, $"have : {statement} := by {proof}"))
        );
    }

    /// <summary>The statement and the only step of a fact that nothing names.</summary>
    private static (string Claim, string Proof)? Parts(SyntaxNode step, Draft draft)
    {
        if (Fact.Of(step) is not { HasBinders: false, Type: not null } fact || draft.StepsOf(fact) is not [var only])
        {
            return null;
        }

        var proof = draft.TextOf(only);
        var mustStay = proof.Contains('\n') || draft.IsNamedAfter(step, fact.Local.Name);
        return mustStay ? null : (draft.FlatTextOf(fact.Type), proof);
    }

    /// <summary>The proof, run on each conjunct.</summary>
    private static string Split(string proof)
    {
        if (proof.StartsWith(All, StringComparison.Ordinal))
        {
            return proof;
        }

        return proof.StartsWith(Both, StringComparison.Ordinal) ? All + proof[Both.Length..] : Both + proof;
    }

    /// <summary>The claim, in parentheses if one of the looser connectives stands outside those that it has.</summary>
    private static string Operand(string claim, string looser)
    {
        var depth = 0;
        foreach (var symbol in claim)
        {
            depth += symbol switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if (depth == 0 && looser.Contains(symbol))
            {
                return $"({claim})";
            }
        }

        return claim;
    }
}
