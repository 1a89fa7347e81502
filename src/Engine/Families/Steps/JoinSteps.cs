using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Writes the last two steps of a block as the one idiom that stands for them.</summary>
internal sealed partial class JoinSteps() : SweepFamily("join_steps")
{
    // Each pattern is matched against both steps, a line each.
    private static readonly (Regex Pattern, string Idiom)[] Idioms =
    [
        (RewriteThenAssumption(), "rwa [${rules}]${at}"),
        (RewriteThenRwa(), "rwa [${rules}, ${lemmas}]"),
        (RewriteThenSimp(), "simp ${only}[${rules}${comma}${lemmas}]"),
        (SimpThenExact(), "simpa${lemmas} using ${term}"),
        (ApplyThenExact(), "exact ${lemma} ${argument}"),
    ];

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var next = node is { IsStep: true, IsChain: false } ? draft.Next(node) : null;
        if (next is null or { IsChain: true } || !draft.IsLast(next) || node.HoldsSequence || next.HoldsSequence)
        {
            return;
        }

        var both = $"{draft.FlatTextOf(node)}\n{draft.FlatTextOf(next)}";
        var joined = Idioms.Select(idiom => Spelt(idiom.Pattern.Match(both), idiom.Idiom)).OfType<string>();
        await context.OfferFirstAsync(joined.Select(text => new Edit(draft.Across(node, next), text)));
    }

    private static string? Spelt(Match steps, string idiom)
    {
        var comma = steps.Groups["lemmas"].Success ? ", " : "";
        var argument = Identifiers.AsArgument(steps.Groups["term"].Value).Replace("$", "$$", StringComparison.Ordinal);
        var filled = idiom
            .Replace("${comma}", comma, StringComparison.Ordinal)
            .Replace("${argument}", argument, StringComparison.Ordinal);
        return steps.Success ? steps.Result(filled) : null;
    }

    [GeneratedRegex(@"\Arw \[(?<rules>.+)\](?<at> at \S+)?\n(assumption|exact [\w'₀-₉]+)\z")]
    private static partial Regex RewriteThenAssumption();

    [GeneratedRegex(@"\Arw \[(?<rules>.+)\]\nrwa \[(?<lemmas>.+)\]\z")]
    private static partial Regex RewriteThenRwa();

    [GeneratedRegex(@"\A(rw|simp_rw|simp only|simp) \[(?<rules>[^←\n]+)\]\nsimp( (?<only>only )?\[(?<lemmas>.+)\])?\z")]
    private static partial Regex RewriteThenSimp();

    [GeneratedRegex(@"\Asimp(?<lemmas>( only)? \[.+\])?( at \S+( ⊢)?)?\nexact (?<term>.+)\z")]
    private static partial Regex SimpThenExact();

    [GeneratedRegex(@"\Aapply (?<lemma>[^<|$\n]+)\nexact (?<term>.+)\z")]
    private static partial Regex ApplyThenExact();
}
