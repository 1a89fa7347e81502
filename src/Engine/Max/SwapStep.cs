using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Puts a shorter tactic of the same kind in place of a step or an arm, where what follows does not mind.</summary>
internal sealed partial class SwapStep : IRewriteFamily
{
    private static readonly string[] Finishers = ["grind", "omega", "simp_all", "nlinarith", "norm_num", "rfl"];

    public string Name => "swap_step";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        // The last step of a block is for close_early.
        if (
            !node.IsTactic
            || node.IsChain
            || node.Runs is []
            || (node.Parent!.IsBlock && node.Parent.Children[^1] == node)
        )
        {
            return;
        }

        var closes = node.Runs.All(run => run.ClosesGoal);
        var choices = closes ? Finishers : Alike(Identifiers.Flatten(sweep.Draft.TextOf(node)));
        foreach (var tactic in choices.Where(choice => Closers.Allows(sweep.Bench, choice)))
        {
            if (await sweep.OfferAsync(new(sweep.Draft.Now(node), tactic)))
            {
                return;
            }
        }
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
            "have" when tactic.StartsWith("have := ", StringComparison.Ordinal) =>
            [
                "specialize" + tactic["have :=".Length..],
            ],
            _ when Split().Match(tactic) is { Success: true } split =>
            [
                $"{(split.Groups["induction"].Success ? "induction" : "cases")} {split.Groups["target"]}",
            ],
            _ => [],
        };

    [GeneratedRegex(@"\A(rcases|cases'|(?<induction>induction')) (?<target>.+?) with\b|\Aobtain [^:]*:= (?<target>.+)")]
    private static partial Regex Split();
}
