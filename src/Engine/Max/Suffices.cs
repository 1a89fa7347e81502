using LeanPolish.Core;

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
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false, Type: not null, Tactics: not null, Run.Summary.GoalsBefore: 1 })
        {
            return;
        }

        var header = new ByteSpan(node.Span.Start, fact.Type.Span.End);
        if (!node.Parent!.IsBlock || !draft.IsUntouched(header) || draft.IsReplaced(fact.Value.Span))
        {
            return;
        }

        var next = draft.Next(node);
        var steps = draft.Live(fact.Tactics);
        if (next is null || steps is [])
        {
            return;
        }

        var whole = new ByteSpan(draft.Now(node).Start, draft.After(node).End);
        var rest = draft.Text.Slice(new ByteSpan(draft.Now(next).Start, whole.End));
        if (LinesOfCode(rest) > MostLines)
        {
            return;
        }

        var lineBreak = draft.LineBreakAt(whole.Start);
        var label = fact.Label is not null && draft.IsLive(fact.Label) ? $"{draft.TextOf(fact.Label)} : " : "";
        var suffices = $"suffices {label}{draft.FlatTextOf(fact.Type)} by{Nested(rest, lineBreak)}";
        await sweep.OfferAsync(new Edit(whole, suffices + lineBreak + draft.Hoist(steps, whole).Replacement));
    }

    private static int LinesOfCode(string text) => text.Split('\n').Count(line => Identifiers.Flatten(line) != "");

    /// <summary>Steps as they follow a <c>by</c>: on its line if they take only one, else indented below it.</summary>
    private static string Nested(string steps, string lineBreak)
    {
        var indented = steps.Replace("\n ", "\n   ", StringComparison.Ordinal);
        return steps.Contains('\n') ? $"{lineBreak}  {indented}" : $" {steps}";
    }
}
