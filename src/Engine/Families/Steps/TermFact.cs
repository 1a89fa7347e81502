using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Removes a <c>have</c> from a term, or puts its proof where it is used.</summary>
internal sealed class TermFact : IRewriteFamily
{
    public string Name => "term_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var isHave =
            node.Kind == "Lean.Parser.Term.have" && node.Ancestors().Any(outer => outer.IsTheorem || outer.IsBlock);
        if (!isHave || node.Children is not [.., { Children: [{ Name: "haveIdDecl" or "letIdDecl" } fact] }, var body])
        {
            return;
        }

        var draft = sweep.Draft;
        var label = fact.Children.FirstOrDefault(part => part.Name is "haveId" or "letId");
        var name = label is null ? "this" : draft.TextOf(label);
        var uses = Identifiers.SpansOf(name, draft.Text, draft.Now(body));
        var value = Identifiers.AsArgument(draft.FlatTextOf(fact.Children[^1]));

        Edit[] removal = [.. Remarks.Above(node, draft), new(draft.UpTo(node, body), "")];
        await sweep.OfferPartsAsync([.. removal, .. uses.Select(use => new Edit(use, value))]);
    }
}
