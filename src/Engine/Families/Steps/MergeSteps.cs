using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// Joins consecutive <c>rw</c> steps with one location, and an <c>intro</c> with the <c>intro</c> or extensionality
/// before it.
/// </summary>
/// <param name="simplifies">Whether it also tries one simplification in place of two steps.</param>
internal sealed partial class MergeSteps(bool simplifies = false) : SweepFamily("merge_steps")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (!node.IsStep || node.Runs.Any(run => run.ClosesGoal) || draft.Next(node) is not { } next)
        {
            return;
        }

        var merged = Merge(draft.FlatTextOf(node), draft.FlatTextOf(next));
        if (merged is not null)
        {
            // One `rw` or `intro` does in turn what the two did, unless a proof inside them depends on its lines.
            var holdsProof = Identifiers.Occurs(merged, "by");
            var isSame = Identifiers.Head(merged) != "ext" && !holdsProof && context.MayTrust(node);
            await context.OfferAsync(new Edit(draft.Across(node, next), merged), known: isSame);
            return;
        }

        var maySimplify = simplifies && !context.Bench.Options.SkipPhase1;
        if (maySimplify && Simplifications.Joined(draft.FlatTextOf(node), draft.FlatTextOf(next)) is var (kind, joined))
        {
            await context.CountedAs(kind).OfferAsync(new Edit(draft.Across(node, next), joined));
        }
    }

    private static string? Merge(string first, string second)
    {
        if (!Introducing().IsMatch(second))
        {
            return MergeRewrites(Rewriting().Match(first), Rewriting().Match(second));
        }

        var names = second["intro".Length..];
        if (Introducing().IsMatch(first))
        {
            return first + names;
        }

        return Extensionality().IsMatch(first) ? "ext" + names : null;
    }

    private static string? MergeRewrites(Match first, Match second)
    {
        var location = first.Groups["location"].Value;
        var fit = first.Success && second.Success && location == second.Groups["location"].Value;
        return fit ? $"rw [{first.Groups["rules"]}, {second.Groups["rules"]}]{location}" : null;
    }

    [GeneratedRegex(@"\Arw \[(?<rules>[^;]*)\](?<location> at [^;\[\]]*)?\z")]
    private static partial Regex Rewriting();

    [GeneratedRegex(@"\Aintro [^;]+\z")]
    private static partial Regex Introducing();

    [GeneratedRegex(@"\Aapply (\S+\.|fun)ext\z")]
    private static partial Regex Extensionality();
}
