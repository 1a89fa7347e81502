namespace LeanPolish.Engine;

/// <summary>Drops the type of a fact whose proof is a term, from which Lean infers it.</summary>
internal sealed class DropClaim() : SweepFamily("drop_ascription")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (Fact.Of(node) is not { Type.Parent: { } typed } fact)
        {
            return;
        }

        var proof = context.Draft.TextOf(fact.Value);
        var readerNeedsIt = Identifiers.Head(proof) == "fun" || Identifiers.Occurs(proof, "by");
        if (Identifiers.Head(proof) == "by" || (context.Bench.KeepsStyle && readerNeedsIt))
        {
            return;
        }

        await context.DeleteOneAsync(new ByteSpan(typed.Span.Start, fact.AssignmentIn(context.Bench.Text)));
    }
}
