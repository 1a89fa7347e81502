using System.Text;
using System.Text.Json.Nodes;
using CsCheck;

namespace LeanPolish.Curate.Tests;

public sealed class RenamingSpecs
{
    [Theory]
    [InlineData("case inl.h\nx y : ℝ\nh₀ : 0 < x\n⊢ x < y", "a b : ℝ\nha' : 0 < a\n⊢ a < b")]
    [InlineData("n✝¹ n✝ : ℕ\n⊢ n✝¹.succ ≤ n✝", "a b : ℕ\n⊢ a.succ ≤ b")]
    [InlineData("α : Type u_1\nβ : Type v\n⊢ f ?m.12 ?m.12 ?m.7", "𝕜 : Type u_4\nE : Type u_2\n⊢ f ?m.9 ?m.9 ?m.831")]
    [InlineData("⊢ (∀ (x y : ℕ), p x y) ∧ ∃ x, q x", "⊢ (∀ (a b : ℕ), p a b) ∧ ∃ c, q c")]
    [InlineData(
        "s : Set ℕ\n⊢ {x | x ∈ sᶜ} = g fun ⟨a, b⟩ ↦ ∑ i in s, i",
        "t : Set ℕ\n⊢ {y | y ∈ tᶜ} = g fun ⟨c, d⟩ => ∑ j in t, j"
    )]
    [InlineData(
        "a : ℝ\nh :\n  a +\n    1 = 2\n⊢ (n : ℕ) → ∫ (x : ℝ) in 0..a, x ^ n",
        "b : ℝ\nk : b + 1 = 2\n⊢ (m : ℕ) → ∫ (t : ℝ) in 0..b, t ^ m"
    )]
    public void Names_do_not_matter(string first, string second) =>
        Assert.Equal(RenamedGoal.Of(first), RenamedGoal.Of(second));

    [Theory]
    [InlineData("x : ℝ\n⊢ x + 1 > 0", "x : ℝ\n⊢ x + 2 > 0")]
    [InlineData("x : ℝ\n⊢ x + 1 > 0", "x : ℝ\n⊢ x - 1 > 0")]
    [InlineData("x : ℝ\n⊢ x + 1 > 0", "x : ℤ\n⊢ x + 1 > 0")]
    [InlineData("x y : ℝ\n⊢ x < y", "x y : ℝ\n⊢ y < x")]
    [InlineData("x : ℝ\n⊢ sin x < π", "x : ℝ\n⊢ cos x < π")]
    [InlineData("⊢ 0 < (π : ℝ) → p", "⊢ 0 < (e : ℝ) → p")]
    [InlineData("sin : ℝ\n⊢ Real.sin sin = 0", "cos : ℝ\n⊢ Real.cos cos = 0")]
    [InlineData("⊢ (∀ a, p a) ∧ q a", "⊢ (∀ b, p b) ∧ q b")]
    [InlineData("⊢ f ?m.1 ?m.1", "⊢ f ?m.1 ?m.2")]
    [InlineData("h : p ∧ q\n⊢ r h.1", "h : p ∧ q\n⊢ r h.2")]
    [InlineData("a : ℕ\n⊢ f \"a\" 'a'", "b : ℕ\n⊢ f \"b\" 'b'")]
    [InlineData("α : Type 1\n⊢ p", "α : Type 2\n⊢ p")]
    [InlineData("case : ℕ\n⊢ p", "case : ℤ\n⊢ p")]
    public void Constants_operators_and_structure_do(string first, string second) =>
        Assert.NotEqual(RenamedGoal.Of(first), RenamedGoal.Of(second));

    [Fact]
    public void Any_renaming_keeps_a_goal_and_any_other_change_does_not()
    {
        string[] names = ["x", "y'", "h₀", "α", "𝕜", "n✝", "n✝¹", "this", "foo_1"];
        var term = Gen.OneOf("{0}", "{1}", "{0}.le", "(∀ {2}, {2} ≤ {1})", "+", "*", "2", "Real.pi", "(", ")").Array[
            1,
            12
        ];
        Gen.Select(term, Gen.Shuffle(names), Gen.Shuffle(names), Gen.Int[0, 11])
            .Seeded()
            .Sample(
                (parts, first, second, at) =>
                {
                    List<string> Renamed(string[] terms, string[] chosen) =>
                        RenamedGoal.Of(
                            string.Format(
                                null,
                                $"{{0}} {{1}} : ℝ\n{{3}} : {{0}} < {{1}}\n⊢ {string.Join(' ', terms)}",
                                chosen
                            )
                        );
                    var changed = parts.ToArray();
                    changed[at % parts.Length] = "3";

                    Assert.Equal(Renamed(parts, first), Renamed(parts, second));
                    Assert.NotEqual(Renamed(parts, first), Renamed(changed, second));
                },
                iter: 300,
                threads: 1
            );
    }

    [Fact]
    public void Scanning_bytes_hashes_any_goal_as_the_paper_does() =>
        Gen.OneOf(
                " ",
                "  ",
                "\n",
                "\t",
                "\u001C",
                "\u0085",
                "\u00A0",
                "\u2003",
                "\u3000",
                "\u200B",
                "a",
                "→",
                "𝓝",
                "\"",
                "\\"
            )
            .Array[0, 20]
            .Seeded()
            .Sample(
                parts =>
                {
                    var goal = string.Concat(parts);
                    var raw = new RawRow(
                        "",
                        1,
                        Encoding.UTF8.GetBytes(new JsonObject { ["goal_type"] = goal }.ToJsonString(Json.Compact)),
                        64
                    );

                    Assert.Equal(goal.Length == 0 ? null : GoalHash.Of(goal), RowGoal.Scan(raw).PaperHash);
                    Assert.Equal(GoalHash.Normalize(goal), GoalHash.Normalize(GoalHash.Normalize(goal)));
                },
                iter: 500,
                threads: 1
            );
}
