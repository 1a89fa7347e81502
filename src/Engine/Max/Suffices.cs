namespace LeanPolish.Engine;

/// <summary>Turns <c>have : P := by steps; rest</c> into <c>suffices P by rest; steps</c>.</summary>
internal sealed class Suffices : IRewriteFamily
{
    // Each use indents the rest, so a long one would drift to the right.
    private const int MostLines = 10;

    public string Name => "suffices";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Fact.Of(node)
                is not {
                    HasBinders: false,
                    Type: { } type,
                    Value: { IsBy: true, Body: { } body },
                    Run.Summary.GoalsBefore: 1
                } fact
            || !node.Parent!.IsBlock
            || !draft.IsUntouched(node.Span with { End = type.Span.End })
            || draft.IsReplaced(fact.Value.Span)
            || draft.Next(node) is not { } next
            || draft.Live(body) is not [_, ..] steps
        )
        {
            return;
        }

        var whole = draft.Now(node) with { End = draft.After(node).End };
        var rest = draft.Text.Slice(whole with { Start = draft.Now(next).Start });
        if (rest.Split('\n').Count(line => Identifiers.Flatten(line) != "") <= MostLines)
        {
            var line = draft.LineBreakAt(whole.Start);
            var claim =
                (fact.Label is { } label && draft.Now(label).Length > 0 ? draft.TextOf(label) + " : " : "")
                + Identifiers.Flatten(draft.TextOf(type));
            var indented = rest.Contains('\n')
                ? $"{line}  {rest.Replace("\n ", "\n   ", StringComparison.Ordinal)}"
                : $" {rest}";
            await sweep.OfferAsync(
                new(whole, $"suffices {claim} by{indented}{line}{draft.Hoist(steps, whole).Replacement}")
            );
        }
    }
}
