using LeanPolish.Replay;

namespace LeanPolish.Curate.Tests;

/// <summary>Respelling is all that a repair may do to a statement, so it must keep the canonical key.</summary>
public sealed class RespellingSpecs
{
    [Theory]
    [InlineData("∑ k in Finset.range 4, k = 6", "∑ k ∈ Finset.range 4, k = 6")]
    [InlineData("∏ i in s, ∑ j in(t i), i * j = 6", "∏ i ∈ s, ∑ j ∈(t i), i * j = 6")]
    [InlineData("∑ ⟨a, b⟩ in s, a * b = 6", "∑ ⟨a, b⟩ ∈ s, a * b = 6")]
    [InlineData("∑ k : ℤ in Finset.Icc 1 2, k = 3", "∑ ((k : ℤ) ∈ Finset.Icc 1 2), k = 3")]
    [InlineData("∀ k, ∑ (k : ℕ) in Finset.range k, k = 3", "∀ k, ∑ ((k : ℕ) ∈ Finset.range k), k = 3")]
    [InlineData("∑ k in s, ∫ x in (0 : ℝ)..k, x = 6", "∑ k ∈ s, ∫ x in (0 : ℝ)..k, x = 6")]
    [InlineData("∑ k : Fin 3, ∫ x in s, x = 6", "∑ k : Fin 3, ∫ x in s, x = 6")]
    [InlineData("/- ∑ k in s, k -/ t = \"∑ k in s, k\"", "/- ∑ k in s, k -/ t = \"∑ k in s, k\"")]
    public void Old_sums_get_todays_spelling_and_keep_their_key(string old, string today)
    {
        var key = CanonicalStatement.KeyOf($"theorem t : {old} := sorry");

        Assert.Equal(today, Respelling.Of(old));
        Assert.NotNull(key);
        Assert.Equal(key, CanonicalStatement.KeyOf($"theorem t : {today} := sorry"));
    }
}
