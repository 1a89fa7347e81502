using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Tactics that may do exactly what a step does, with less punctuation.</summary>
internal static partial class OtherTactics
{
    public static IEnumerable<Rewording> For(SyntaxNode step, SourceText text) =>
        [
            .. Applying(step),
            .. Listing(step, text),
            .. Refining(step),
            .. Choosing(step, text),
            .. Unfolding(step, text),
        ];

    /// <summary><c>apply f a</c> for <c>refine f a ?_ ?_</c>.</summary>
    private static Rewording[] Applying(SyntaxNode step)
    {
        if (step is not { Name: "refine", Children: [{ Name: "app", Children: [.., { Name: "syntheticHole" }] } call] })
        {
            return [];
        }

        var kept = call.Children.LastOrDefault(part => part.Name != "syntheticHole", call);
        return [new Rewording("apply", Edits.Before(call, step, "apply "), Edits.After(kept, step)).AsPlain()];
    }

    /// <summary>The tactics that take the fields of <c>exact ⟨…⟩</c> or <c>refine ⟨…⟩</c> as a list.</summary>
    private static IEnumerable<Rewording> Listing(SyntaxNode step, SourceText text)
    {
        if (
            step
            is not { Name: "exact" or "refine", Children: [{ Name: "anonymousCtor", Children: [_, _, ..] fields }] }
        )
        {
            yield break;
        }

        var given = fields.TakeWhile(field => field.Name != "syntheticHole").ToList();
        if (given is [])
        {
            yield return new Rewording(
                "split",
                new Edit(step.Span, fields.Count == 2 ? "constructor" : "and_intros")
            ).AsPlain();
        }

        // A list would take in what follows a comma after the step.
        if (text.Bytes[step.Span.End..].StartsWith(","u8))
        {
            yield break;
        }

        var isLastPlain = given.Count == fields.Count && Tokens.Count(text.Slice(fields[^1].Span)) == 1;
        if (isLastPlain || given.Count == fields.Count - 1)
        {
            yield return new("exists", Edits.Before(fields[0], step, "exists "), Edits.After(fields[^2], step));
        }

        if (given.Count == fields.Count)
        {
            yield return new("use", Edits.Before(fields[0], step, "use "), Edits.After(fields[^1], step));
        }
    }

    /// <summary><c>refine'</c>, whose holes need no question mark.</summary>
    private static Rewording[] Refining(SyntaxNode step)
    {
        if (step is not { Name: "refine", Children: [var term] })
        {
            return [];
        }

        var holes = step.OwnNodes().Where(node => node is { Name: "syntheticHole", Span.Length: 2 });
        return
        [
            new("holes", [Edits.Before(term, step, "refine' "), .. holes.Select(hole => new Edit(hole.Span, "_"))]),
        ];
    }

    /// <summary><c>choose x hx using t</c> for a flat pattern of <c>obtain</c> or <c>rcases</c>.</summary>
    private static Rewording[] Choosing(SyntaxNode step, SourceText text)
    {
        var match = Destructuring().Match(step.Name is "obtain" or "rcases" ? text.Slice(step.Span) : "");
        var names = match.Groups["name"].Captures.Select(name => name.Value).ToList();
        if (!match.Success || names.Contains("rfl"))
        {
            return [];
        }

        var (start, end) = step.Span;
        var head = new ByteSpan(start, start + Encoding.UTF8.GetByteCount(match.Groups["head"].Value));
        var tail = new ByteSpan(end - Encoding.UTF8.GetByteCount(match.Groups["tail"].Value), end);
        var opening = new Edit(head, $"choose {string.Join(' ', names)} using");
        return [tail.Length == 0 ? new("choose", opening) : new("choose", opening, new Edit(tail, ""))];
    }

    /// <summary><c>unfold</c> for a list of what seem to be definitions, or <c>dsimp</c> for an empty one.</summary>
    private static Rewording[] Unfolding(SyntaxNode step, SourceText text)
    {
        var match = Rewriting().Match(step.IsChain ? "" : text.Slice(step.Span));
        var names = match.Groups["name"].Captures.Select(name => name.Value).ToList();
        var call = step.Span with { End = step.Span.Start + Encoding.UTF8.GetByteCount(match.Value) };
        var tactic = names is [] ? "dsimp" : $"unfold {string.Join(' ', names)}";
        return match.Success ? [new Rewording(Identifiers.Head(tactic), new Edit(call, tactic)).AsPlain()] : [];
    }

    [GeneratedRegex(
        @"\A(?<head>obtain ⟨((?<name>[\w'₀-₉]+)(,\s+|⟩))+ :=)\s"
            + @"|\A(?<head>rcases)\s.+?(?<tail>\s+with\s+⟨((?<name>[\w'₀-₉]+)(,\s+|⟩))+)\z",
        RegexOptions.Singleline
    )]
    private static partial Regex Destructuring();

    /// <summary>A lemma's name mostly has an underscore, and a definition's has none.</summary>
    [GeneratedRegex(@"\A(rw|d?simp( only)?) \[((?<name>[^\s_,\[\]←↓()*]+)(,\s+|(?=\])))*\]")]
    private static partial Regex Rewriting();
}
