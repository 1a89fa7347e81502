using CsCheck;

namespace LeanPolish.Learn.Tests;

public sealed class GoalSpecs
{
    [Theory]
    [InlineData("x y : ℝ\n⊢ (x + y) ^ 2 = x ^ 2 + 2 * x * y + y ^ 2", "ring.identity", 1)]
    [InlineData("x y : ℝ\n⊢ (x + y) ^ 2 = x ^ 2 + y ^ 2", "ring.identity", 0)]
    [InlineData("x : ℝ\n⊢ -x ^ 2 - 1 - x / 2 = -(x * x) + -1 - 0.5 * x", "ring.identity", 1)]
    [InlineData("n : ℕ\n⊢ n - 1 + 1 = n", "ring.identity", 0)]
    [InlineData("f : ℝ → ℝ\n⊢ f (1 + 2) * 2 = f 3 + f 3", "ring.identity", 1)]
    [InlineData("⊢ 2 ^ 100 % 7 = 2", "ring.identity", 1)]
    [InlineData("a b : ℝ\nh₀ : a + b = 10\nh₁ :\n  a - b =\n    2\n⊢ a = 6 ∧ b < 5", "linear.follows", 1)]
    [InlineData("a b : ℝ\nh₀ : a + b = 10\n⊢ a = 6", "linear.follows", -1)]
    [InlineData("x : ℝ\nh : 0 < x\n⊢ 1 ≤ x", "linear.follows", -1)]
    [InlineData("x : ℤ\nh : 0 < x\n⊢ 1 ≤ x", "linear.follows_in_integers", 1)]
    [InlineData("x y : ℝ\nh : x * y > 3\nk : y * x ≤ 2\n⊢ False", "linear.contradictory", 1)]
    [InlineData("case inl\nx : ℝ\nh : x > 0 ∧ x ≠ 2\n⊢ 0 < x", "assumed.in_part", 1)]
    [InlineData("f : ℕ → ℕ\nh : ∀ (n : ℕ), f n = 2 * n\n⊢ f 3 = 2 * 3", "assumed.as_instance", 1)]
    [InlineData("⊢ ∑ k ∈ Finset.range 5, k ^ 2 = 30", "target.op==", 1)]
    [InlineData("x : ℝ\n⊢ |x - 1| + |x| ≥ 1", "left.op=+", 1)]
    public void A_printed_goal_shows_its_arithmetic(string goal, string feature, float expected) =>
        Assert.Equal(expected, GoalFeatures.Of(goal).GetValueOrDefault(feature));

    [Fact]
    public void Any_text_has_finite_features()
    {
        string[] known =
        [
            "x",
            "f",
            "0",
            "2",
            "1.5",
            "99999",
            "(",
            ")",
            "|",
            "+",
            "-",
            "*",
            "/",
            "%",
            "^",
            "⁻¹",
            "↑",
            "=",
            "<",
            "≠",
            "¬",
            "∧",
            "∨",
            "→",
            "∀",
            "∑",
            ",",
            "𝓝",
            "\nh :",
            "\nx : ℕ\n",
            "⊢",
        ];
        Gen.Int[0, known.Length - 1]
            .Array[0, 14]
            .Seeded()
            .Sample(
                picks =>
                    GoalFeatures.Of(string.Join(' ', picks.Select(pick => known[pick]))).Values.All(float.IsFinite),
                iter: 2000,
                threads: 1
            );
    }
}
