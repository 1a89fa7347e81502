using System.Text;

namespace LeanPolish.Engine;

/// <summary>Writes a proof's names as short as the open namespaces allow.</summary>
/// <param name="opensMore">Whether it puts <c>open … in</c> before the proof, where that pays.</param>
internal sealed class OpenNamespaces(bool opensMore = true) : SweepFamily(RewriteLog.Notation)
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node is not { Name: "declValSimple", Parent.IsTheorem: true })
        {
            return;
        }

        var mentions = Mention.In(node.Children[0], context.Draft);
        if (!mentions.Exists(mention => mention.IsQualified))
        {
            return;
        }

        var locals = Mention.In(node.Command, context.Draft).Where(mention => !mention.IsQualified);
        string[] names = [.. mentions.Select(mention => mention.Name).Distinct()];
        string[] taken = [.. locals.Select(mention => Identifiers.Head(mention.Name)).Distinct()];
        var unopened = await ChoiceAsync(new(node.Span.Start, [], names, taken), mentions, context);
        var best = unopened;
        foreach (var space in opensMore ? Promising(mentions) : [])
        {
            best = await ExtendAsync(best, space, mentions, context);
        }

        var start = context.Draft.Now(node).Start;
        var opening = new Edit(new(start, start + ":=".Length), $":= open {string.Join(' ', best.Request.Spaces)} in");
        var pays = best.Gain - Tokens.Count("open in") > unopened.Gain;
        Edit[] parts =
            pays && !Indentation.HoldsColumn(context.Draft.Text, start) ? [opening, .. best.Cuts] : unopened.Cuts;
        if (parts is not [])
        {
            await context.OfferPartsAsync(parts, known: true);
        }
    }

    /// <summary>The namespaces of the names, those with most to save first.</summary>
    private static IEnumerable<string> Promising(List<Mention> mentions) =>
        from mention in mentions
        where mention.IsQualified
        from space in Identifiers.Namespaces(mention.Name)
        group space by space into uses
        orderby uses.Count() * Tokens.Count($"{uses.Key}.") descending
        select uses.Key;

    /// <summary>Opens one more namespace if that gains. Where <c>A</c> is open, <c>B</c> opens <c>A.B</c>.</summary>
    private static async Task<Choice> ExtendAsync(
        Choice choice,
        string space,
        List<Mention> mentions,
        SweepContext context
    )
    {
        var components = space.Split('.');
        string[] whole = [space];
        string[][] spellings = components.Length > 1 ? [components[^1..], components, whole] : [whole];
        var best = choice;
        foreach (var spelling in spellings)
        {
            var request = choice.Request with { Spaces = [.. choice.Request.Spaces.Union(spelling)] };
            var wider = await ChoiceAsync(request, mentions, context);
            best = wider.Gain > best.Gain ? wider : best;
        }

        return best;
    }

    /// <summary>It has no cuts if a name would become ambiguous.</summary>
    private static async Task<Choice> ChoiceAsync(OpenedRequest request, List<Mention> mentions, SweepContext context)
    {
        var spellings = await context.Bench.Document.SpellingsAsync(request, context.Bench.Cancel);
        var shortest = request.Names.Zip(spellings).ToDictionary();
        var cuts =
            from mention in spellings is [] || spellings.Contains("") ? [] : mentions
            let prefix = Encoding.UTF8.GetByteCount(mention.Name) - Encoding.UTF8.GetByteCount(shortest[mention.Name])
            where prefix > 0 && mention.IsQualified && !Indentation.HoldsColumn(context.Draft.Text, mention.Start)
            select Edits.Deletion(mention.Start, mention.Start + prefix);

        Edit[] all = [.. cuts];
        return new(request, all, context.SavedBy(all) - Tokens.Count(string.Join(' ', request.Spaces)));
    }

    /// <param name="Request">Its namespaces.</param>
    /// <param name="Cuts">The starts of names that then go.</param>
    /// <param name="Gain">The tokens that those save, less the namespaces' own.</param>
    private sealed record Choice(OpenedRequest Request, Edit[] Cuts, int Gain);
}
