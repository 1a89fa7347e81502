using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Puts a shorter tactic of the same kind in place of a step or an arm, where what follows does not mind.
/// </summary>
internal sealed partial class SwapStep : IRewriteFamily
{
    private const string Unnamed = "have := ";

    private static readonly string[] Finishers = ["grind", "omega", "simp_all", "nlinarith", "norm_num", "rfl"];

    public string Name => "swap_step";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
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

        var closes = node.Runs.All(run => run.ClosesGoal);
        var choices = closes ? Finishers : Alike(sweep.Draft.FlatTextOf(node));
        var allowed = choices.Where(choice => Closers.Allows(sweep.Bench, choice));
        await sweep.OfferFirstAsync(allowed.Select(tactic => new Edit(sweep.Draft.Now(node), tactic)));
    }

    private static string[] Alike(string tactic) =>
        Identifiers.Head(tactic) switch
        {
            "intro" or "rintro" => ["intro", "intros"],
            "by_contra" => ["by_contra"],
            "apply" or "refine" or "refine'" => ["constructor", "symm", "and_intros"],
            "rw"
            or "simp"
            or "simp_all"
            or "norm_num"
            or "field_simp"
            or "ring_nf"
            or "subst"
            or "push_cast"
            or "unfold" => ["simp_all", "norm_num", "field_simp", "norm_num at *"],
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
