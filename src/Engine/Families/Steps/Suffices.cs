namespace LeanPolish.Engine;

/// <summary>Turns <c>have : P := by steps; rest</c> into <c>suffices P by rest; steps</c>.</summary>
/// <param name="mayTest">If not, the edit is left to the check of the file.</param>
internal sealed class Suffices(bool mayTest = true) : SweepFamily("suffices")
{
    public override bool HasFreeEdits => !mayTest;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false, Type: not null, Step.Parent.IsBlock: true, Run.Summary.GoalsBefore: 1 })
        {
            return;
        }

        var next = draft.Next(node);
        var steps = draft.StepsOf(fact);
        if (next is null || steps is [] || draft.IsReplaced(fact.Type.Span) || LabelOf(fact, draft) is not { } label)
        {
            return;
        }

        var whole = new ByteSpan(draft.Now(node).Start, draft.After(node).End);
        var rest = draft.Text.Slice(new ByteSpan(draft.Now(next).Start, whole.End));
        if (LinesOfCode(rest) > Tuning.Edits.MostLinesInSuffices)
        {
            return;
        }

        var lineBreak = draft.LineBreakAt(whole.Start);
        var suffices = $"suffices {label}{draft.FlatTextOf(fact.Type)} by{Nested(rest, lineBreak)}";
        var edit = new Edit(whole, suffices + lineBreak + draft.Hoist(steps, whole).Replacement);
        if (mayTest || IsSafe(fact, rest, context))
        {
            await context.OfferAsync(edit, known: !mayTest);
        }
    }

    /// <summary>What precedes the type; null if an edit has moved variables before the colon.</summary>
    private static string? LabelOf(Fact fact, Draft draft) =>
        Identifiers.Flatten(draft.Text.Slice(draft.UpTo(fact.Step, fact.Type!))).Split(' ') switch
        {
            ["have", ":"] => "",
            ["have", var name, ":"] when fact.Label is not null && draft.IsLive(fact.Label) => $"{name} : ",
            _ => null,
        };

    /// <summary>Matchers are numbered in text order, and a type with steps in it depends on its lines.</summary>
    private static bool IsSafe(Fact fact, string rest, SweepContext context) =>
        context.MayTrust(fact.Step)
        && Focus.IsNeedless(fact.Step, context.Draft)
        && Matchers.CountIn(rest) == 0
        && !fact.Type!.Walk().Any(node => node.IsSequence || node.Name is "let" or "have" or "match");

    private static int LinesOfCode(string text) => text.Split('\n').Count(line => Identifiers.Flatten(line) != "");

    /// <summary>Steps as they follow a <c>by</c>: on its line if they take only one, else indented below it.</summary>
    private static string Nested(string steps, string lineBreak)
    {
        var indented = steps.Replace("\n ", "\n   ", StringComparison.Ordinal);
        return steps.Contains('\n') ? $"{lineBreak}  {indented}" : $" {steps}";
    }
}
