using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Ways in which the proof of a <c>calc</c> step may also do the work of its neighbour's.</summary>
internal static partial class CalcProofs
{
    /// <param name="kept">The step whose proof is edited. The edits are of the draft.</param>
    /// <param name="gone">Its neighbour.</param>
    /// <param name="draft">The text under edit.</param>
    public static IEnumerable<Rewording> For(CalcStep kept, CalcStep gone, Draft draft)
    {
        var other = draft.FlatTextOf(gone.Proof);
        var rewriting = gone.Relation == "=" ? Rewriting().Match(other) : Match.Empty;
        var tactics = TacticsIn(draft.Text, draft.Now(kept.Proof));
        if (Trivial().IsMatch(other) || Automatic().IsMatch(draft.FlatTextOf(kept.Proof)))
        {
            yield return new(Trivial().IsMatch(other) ? "trivial" : "automatic");
        }

        var ways = tactics is { } span ? Before(span, rewriting, draft) : Around(kept, gone, rewriting, draft);
        foreach (var way in ways)
        {
            yield return way;
        }
    }

    /// <summary>What follows the <c>by</c> of a proof; null for a term.</summary>
    public static ByteSpan? TacticsIn(SourceText text, ByteSpan proof)
    {
        var opening = By().Match(text.Slice(proof));
        return opening.Success ? proof with { Start = proof.Start + opening.Length } : null;
    }

    /// <summary>The neighbour's rewrite goes first. It may have been written for either side.</summary>
    private static IEnumerable<Rewording> Before(ByteSpan tactics, Match rewriting, Draft draft)
    {
        var lead = draft.Text.Slice(draft.Text.LineAt(tactics.Start) with { End = tactics.Start });
        var joint = lead.Trim() == "" ? draft.LineBreakAt(tactics.Start) : "; ";
        var first = tactics with { End = tactics.Start };
        return Rewrites(rewriting).Select(way => new Rewording(way.Kind, new Edit(first, way.Tactic + joint)));
    }

    /// <summary>A term goes to a tactic that does the neighbour's work, or is chained with its proof.</summary>
    private static IEnumerable<Rewording> Around(CalcStep kept, CalcStep gone, Match rewriting, Draft draft)
    {
        var span = draft.Now(kept.Proof);
        var term = draft.FlatTextOf(kept.Proof);
        var other = draft.FlatTextOf(gone.Proof);
        Rewording As(string kind, string tactic) => new(kind, Indentation.AsTactic(draft.Text, span, tactic));

        foreach (var (kind, tactic) in Rewrites(rewriting))
        {
            yield return As($"{kind} and term", $"{tactic}; exact {term}");
        }

        if (Simplifying().Match(other) is { Success: true } simplifying)
        {
            yield return As("simpa", $"simpa{simplifying.Groups["rules"]} using {term}");
        }

        if (Arithmetic().IsMatch(other))
        {
            yield return As("linarith", $"linarith [{term}]");
        }

        if (kept.Proof.Span.Start < gone.Proof.Span.Start && ChainingOf(kept, gone) is { } field)
        {
            var chain = $"{Identifiers.AsArgument(term)}.{field} {Identifiers.AsArgument(other)}";
            yield return new("chain", new Edit(span, chain));
        }
    }

    private static IEnumerable<(string Kind, string Tactic)> Rewrites(Match rewriting)
    {
        if (rewriting.Success)
        {
            yield return ("rewrite", rewriting.Groups["tactic"].Value);
        }

        if (rewriting.Groups["rule"] is { Success: true, Value: var rule })
        {
            yield return ("reversed", rule.StartsWith('←') ? $"rw [{rule[1..].TrimStart()}]" : $"rw [← {rule}]");
        }
    }

    private static string? ChainingOf(CalcStep first, CalcStep second) =>
        (first.Relation, second.Relation) switch
        {
            var (one, other) when one == other => "trans",
            (_, "=") => "trans_eq",
            (_, "≤") => "trans_le",
            (_, "<") => "trans_lt",
            _ => null,
        };

    [GeneratedRegex(@"\Aby[ \r\n]+")]
    private static partial Regex By();

    [GeneratedRegex(@"\A(by )?rfl\z")]
    private static partial Regex Trivial();

    [GeneratedRegex(@"\Aby (n?linarith|omega|grind|ring|simp|norm_num|gcongr|positivity)( (only )?\[.*\])?\z")]
    private static partial Regex Automatic();

    [GeneratedRegex(@"\Aby (n?linarith|ring|norm_num)\z")]
    private static partial Regex Arithmetic();

    [GeneratedRegex(@"\Aby (simp|rw)(?<rules>( only)? \[[^;]*\])?\z")]
    private static partial Regex Simplifying();

    [GeneratedRegex(@"\Aby (?<tactic>rw \[(?<rule>[^,;\[\]]*)\]|(rw|simp only|simp_rw) \[[^;\[\]]*\])\z")]
    private static partial Regex Rewriting();
}
