using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Drops what Lean infers or does not need in a step: a fact's type or name, type ascriptions, parentheses.
/// </summary>
internal sealed class DropAscription : IRewriteFamily
{
    public string Name => "drop_ascription";

    public bool AfterChildren => true;

    public bool HasFreeEdits => true;

    public bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var fact = Fact.Of(node);
        if (fact is not null)
        {
            await DropTypeAsync(fact, sweep);
        }

        var text = sweep.Bench.Text;
        sweep.Variant = "ascriptions";
        await sweep.DeleteAsync(Parentheses.Ascriptions(node, text));
        sweep.Variant = "parentheses";
        await sweep.DeleteAsync(Parentheses.Needless(node, text));
        if (fact is not null)
        {
            sweep.Variant = "name";
            await DropNameAsync(fact, sweep);
        }
    }

    /// <summary>A term shows its own type, and a <c>by</c> block does not.</summary>
    private static async Task DropTypeAsync(Fact fact, Sweep sweep)
    {
        if (fact.Type?.Parent is not { } typed || Identifiers.Head(sweep.Draft.TextOf(fact.Value)) == "by")
        {
            return;
        }

        var assignment = sweep.Bench.Text.Bytes[..fact.Value.Span.Start].LastIndexOf(":="u8);
        await sweep.DeleteOneAsync(new ByteSpan(typed.Span.Start, assignment));
    }

    /// <summary>A fact without a name is called <c>this</c>, so neither may be mentioned later.</summary>
    private static async Task DropNameAsync(Fact fact, Sweep sweep)
    {
        if (fact is not { Label: { } label, HasBinders: false })
        {
            return;
        }

        var draft = sweep.Draft;
        if (!draft.IsNamedAfter(fact.Step, fact.Local.Name) && !draft.IsNamedAfter(fact.Step, "this"))
        {
            var name = new ByteSpan(label.Span.Start - 1, label.Span.End);
            if (draft.IsUntouched(name))
            {
                await sweep.OfferAsync(new Edit(draft.Now(name), ""), known: sweep.MayTrust(fact.Step));
            }
        }
    }
}
