namespace LeanPolish.Engine;

/// <summary>States two consecutive facts as one conjunction, where one tactic proves both.</summary>
internal sealed class MergeFacts : IRewriteFamily
{
    private const string Both = "constructor <;> ";
    private const string All = "and_intros <;> ";

    public string Name => "merge_facts";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Parts(node, draft) is not { } first
            || draft.Next(node) is not { } next
            || Parts(next, draft) is not { } second
        )
        {
            return;
        }

        var statement = $"{Operand(first.Claim, "→↔∨∀∃")} ∧ {Operand(second.Claim, "→↔∨")}";
        string[] proofs = [second.Proof, first.Proof, .. new[] { second.Proof, first.Proof }.Select(Split)];
        foreach (var proof in proofs.Distinct())
        {
            if (
                await sweep.OfferAsync(
                    new(draft.Now(node) with { End = draft.Now(next).End }, $"have : {statement} := by {proof}")
                )
            )
            {
                return;
            }
        }
    }

    /// <summary>The statement and the only step of a fact that nothing names.</summary>
    private static (string Claim, string Proof)? Parts(SyntaxNode step, Draft draft) =>
        Fact.Of(step) is { HasBinders: false, Type: { } type, Value: { IsBy: true, Body: { } body } } fact
        && !draft.IsReplaced(fact.Value.Span)
        && draft.Live(body) is [var only]
        && !draft.TextOf(only).Contains('\n')
        && !Identifiers.Occurs(draft.Text.Slice(draft.After(step)), fact.Local.Name)
            ? (Identifiers.Flatten(draft.TextOf(type)), draft.TextOf(only))
            : null;

    private static string Split(string proof) =>
        proof.StartsWith(All, StringComparison.Ordinal) ? proof
        : proof.StartsWith(Both, StringComparison.Ordinal) ? All + proof[Both.Length..]
        : Both + proof;

    /// <summary>The claim, in parentheses if one of the looser connectives stands outside those that it has.</summary>
    private static string Operand(string claim, string looser)
    {
        var depth = 0;
        return claim.Any(symbol =>
            (
                depth +=
                    symbol == '(' ? 1
                    : symbol == ')' ? -1
                    : 0
            ) == 0
            && looser.Contains(symbol)
        )
            ? $"({claim})"
            : claim;
    }
}
