using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Drops the parentheses that cannot matter, without a trial of what may be a slow tactic.</summary>
internal sealed partial class IdleParentheses() : SweepFamily(RewriteLog.Notation)
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (node.Kind != "Lean.Parser.Term.paren")
        {
            return;
        }

        var inner = node.Unparenthesized;
        var brackets = Parentheses.Outside(node, inner);
        var areThere = brackets.All(draft.IsUntouched);
        if (areThere && AreIdle(node, inner, draft) && !Indentation.HoldsColumn(draft.Text, draft.Now(node).Start))
        {
            await context.OfferPartsAsync(
                [.. brackets.Select(bracket => new Edit(draft.Now(bracket), ""))],
                known: true
            );
        }
    }

    /// <summary>They hold a name that is an argument, or a call that is all of a hint or of a tactic's term.</summary>
    private static bool AreIdle(SyntaxNode term, SyntaxNode inner, Draft draft)
    {
        var (start, end) = draft.Now(term);
        var before = draft.Text.Slice(new(draft.Now(term.Command).Start, start));
        var after = draft.Text.Slice(draft.Text.LineAt(end) with { Start = end });
        var isName = term.Parent!.Name == "app" && Identifiers.IsAtomic(draft.TextOf(inner));
        var isCall = inner.Name == "app" && draft.IsUntouched(inner.Span) && !inner.HoldsSequence;
        return (isName && before.EndsWith(' ') && (after.StartsWith(' ') || TermEnd().IsMatch(after)))
            || (isCall && TermStart().IsMatch(before) && TermEnd().IsMatch(after));
    }

    [GeneratedRegex(@"(\[|(,|\busing|\bexact)\s+)\z", RegexOptions.RightToLeft)]
    private static partial Regex TermStart();

    [GeneratedRegex(@"\A([,)\]]|\s*\z)")]
    private static partial Regex TermEnd();
}
