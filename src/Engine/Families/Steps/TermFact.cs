namespace LeanPolish.Engine;

/// <summary>Removes a <c>have</c> from a term, or puts its proof where it is used.</summary>
internal sealed class TermFact() : SweepFamily("term_fact", SkipFlag.DeadCode)
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var isHave =
            node.Kind == "Lean.Parser.Term.have" && node.Ancestors().Any(outer => outer.IsTheorem || outer.IsBlock);
        if (!isHave || node.Children is not [.., { Children: [{ Name: "haveIdDecl" or "letIdDecl" } fact] }, var body])
        {
            return;
        }

        var draft = context.Draft;
        var label = fact.Children.FirstOrDefault(part => part.Name is "haveId" or "letId");
        var name = label is null ? "this" : draft.TextOf(label);
        var uses = Identifiers.SpansOf(name, draft.Text, draft.Now(body));
        var value = Identifiers.AsArgument(draft.FlatTextOf(fact.Children[^1]));

        Edit[] removal = [.. StepComments.Above(node, draft), new(draft.UpTo(node, body), "")];
        await context.OfferPartsAsync([.. removal, .. uses.Select(use => new Edit(use, value))]);
    }
}
