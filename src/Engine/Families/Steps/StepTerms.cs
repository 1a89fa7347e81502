using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>The term that some steps build, if they only introduce names and apply lemmas.</summary>
/// <param name="draft">The text under edit.</param>
internal sealed partial class StepTerms(Draft draft)
{
    private const string Hole = "?_";

    private string Arrow => draft.Text.Bytes.IndexOf("↦"u8) < 0 ? "=>" : "↦";

    /// <param name="steps">Steps up to the end of their block.</param>
    /// <returns>The term on one line; null if there is none.</returns>
    public string? Of(List<SyntaxNode> steps)
    {
        if (steps is not [var first, .. var rest] || OneLine(first) is not { } tactic)
        {
            return null;
        }

        var head = Identifiers.Head(tactic);
        var given = tactic[head.Length..].Trim();
        var goals = ByGoal(rest);
        return (head, goals.Count) switch
        {
            ("exact", 0) => given,
            ("intro", 1) when Names().IsMatch(given) => Filled($"fun {given} {Arrow} {Hole}", goals),
            ("refine", > 0) => Filled(given, goals),
            ("apply", > 0) => Filled(string.Join(' ', [given, .. goals.Select(_ => Hole)]), goals),
            ("constructor", 2) => Filled($"⟨{Hole}, {Hole}⟩", goals),
            _ => null,
        };
    }

    /// <summary>The steps for each goal: those of each bullet, or all of them if they are not bullets.</summary>
    private List<List<SyntaxNode>> ByGoal(List<SyntaxNode> steps) =>
        steps.TrueForAll(step => step.Name == "cdot" && !draft.IsReplaced(step.Span))
            ? steps.ConvertAll(bullet => draft.Live(bullet.Body!))
            : [steps];

    private string? Filled(string template, List<List<SyntaxNode>> goals)
    {
        var pieces = template.Split(Hole);
        if (pieces.Length != goals.Count + 1)
        {
            return null;
        }

        var proofs = goals.Select((steps, index) => Between(pieces[index], pieces[index + 1], steps)).ToList();
        var filled = pieces.Zip(proofs.Append(""), (piece, proof) => piece + proof);
        return proofs.Contains(null) ? null : string.Concat(filled);
    }

    /// <summary>A lone tactic may stand as a field of a tuple, where it needs no parentheses.</summary>
    private string? Between(string before, string after, List<SyntaxNode> steps)
    {
        var isField =
            (before.EndsWith('⟨') || before.EndsWith(", ", StringComparison.Ordinal)) && after is [',' or '⟩', ..];
        if (Of(steps) is not { } term)
        {
            return isField && steps is [var only] && OneLine(only) is { } tactic ? $"by {tactic}" : null;
        }

        var runsToEnd = after is [] or [',' or '⟩' or ')', ..];
        var standsBare = runsToEnd && (BeforeWholeTerm().IsMatch(before) || Identifiers.Head(term) == "fun");
        return standsBare ? term : Identifiers.AsArgument(term);
    }

    /// <summary>Null for a step that is several, or whose meaning may depend on its lines.</summary>
    private string? OneLine(SyntaxNode step)
    {
        var text = draft.TextOf(step);
        var isSeveral =
            text.Contains(';') || TacticText.Of(text, draft.Text.ColumnOf(draft.Now(step).Start)).IsMultiStep;
        var holdsLines = text.Contains('\n') && Layout().IsMatch(text);
        return isSeveral || holdsLines ? null : Identifiers.Flatten(text);
    }

    [GeneratedRegex(@"\A[\w'₀-₉]+( [\w'₀-₉]+)*(?<!\brfl\b.*)\z")]
    private static partial Regex Names();

    [GeneratedRegex(@"([(⟨]|(,|↦|=>) )\z")]
    private static partial Regex BeforeWholeTerm();

    [GeneratedRegex(@"\b(by|calc|with|do|let|have)\b|[{·]")]
    private static partial Regex Layout();
}
