using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// Puts a shorter tactic of the same kind in place of a step or an arm, where what follows does not mind.
/// </summary>
internal sealed partial class SwapStep() : SweepFamily("swap_step", SkipFlag.Phase1)
{
    private const string Unnamed = "have := ";

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsTactic || node.IsChain || node.Runs is [])
        {
            return;
        }

        // The last step of a block is for close_early.
        if (node.Parent!.IsBlock && node.Parent.Children[^1] == node)
        {
            return;
        }

        // A tactic that proves things is no way to write a value.
        if (!node.Runs.All(run => run.Summary.IsProp))
        {
            return;
        }

        var closes = node.Runs.All(run => run.ClosesGoal);
        var choices = closes ? Tactics.ForClosingStep : Alike(context.Draft.FlatTextOf(node));
        var allowed = choices.Where(choice => Closers.Allows(context.Bench, choice));
        await context.OfferFirstAsync(allowed.Select(tactic => new Edit(context.Draft.Now(node), tactic)));
    }

    private static string[] Alike(string tactic) =>
        Identifiers.Head(tactic) switch
        {
            "intro" or "rintro" => ["intro", "intros"],
            "by_contra" => ["by_contra"],
            "apply" or "refine" or "refine'" => ["constructor", "symm", "and_intros"],
            _ when Tactics.Is(tactic, Trait.Rewrites) => Tactics.ForRewritingStep,
            "have" when tactic.StartsWith(Unnamed, StringComparison.Ordinal) =>
            [
                $"specialize {tactic[Unnamed.Length..]}",
            ],
            _ => WithoutCaseNames(tactic),
        };

    private static string[] WithoutCaseNames(string tactic)
    {
        var split = Split().Match(tactic);
        var word = split.Groups["induction"].Success ? "induction" : "cases";
        return split.Success ? [$"{word} {split.Groups["target"]}"] : [];
    }

    [GeneratedRegex(@"\A(rcases|cases'|(?<induction>induction')) (?<target>.+?) with\b|\Aobtain [^:]*:= (?<target>.+)")]
    private static partial Regex Split();
}
