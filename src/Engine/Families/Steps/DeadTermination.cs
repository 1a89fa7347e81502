namespace LeanPolish.Engine;

/// <summary>Removes <c>termination_by</c> and <c>decreasing_by</c> where a theorem no longer calls itself.</summary>
internal sealed class DeadTermination() : SweepFamily("dead_step", SkipFlag.DeadCode)
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (
            node
            is not { Name: "declValSimple", Parent.IsTheorem: true, Children: [var proof, { Name: "suffix" } hints] }
        )
        {
            return;
        }

        var draft = context.Draft;
        var declared = node.Parent.Children.FirstOrDefault(part => part.Name == "declId");
        var name = declared is null ? "" : draft.TextOf(declared.Children[0]).Split('.')[^1];
        var callsItself = name == "" || Identifiers.Components(draft.TextOf(proof), name).Any();
        if (!callsItself && node.Command.Name != "mutual")
        {
            await context.OfferAsync(new Edit(new(draft.Now(proof).End, draft.Now(hints).End), ""), known: true);
        }
    }
}
