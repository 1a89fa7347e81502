namespace LeanPolish.Engine.Tests;

public sealed class FilterSpecs
{
    [Theory]
    [InlineData("exact foo h", "rfl")]
    [InlineData("rw[foo]", "omega")]
    [InlineData("constructor", "tauto")]
    [InlineData("· apply foo", "ring")]
    [InlineData("by\n    exact foo h", "by omega")]
    [InlineData("calc\n  a = b := by foo; bar\n  _ = c := baz", "omega")]
    [InlineData("exact foo -- first; then", "omega")]
    [InlineData("exact ⟨by simp; omega, h⟩", "omega")]
    [InlineData("cases h with\n| inl h => foo; bar\n| inr h => baz", "omega")]
    [InlineData("trivial", "rfl")]
    [InlineData("assumption", "omega")]
    [InlineData("contradiction", "omega")]
    [InlineData("by ring", "by abel")]
    [InlineData("norm_num [foo]", "linarith")]
    [InlineData("positivity", "gcongr")]
    [InlineData("decide", "omega")]
    [InlineData("nlinarith [sq_nonneg x]", "tauto")]
    [InlineData("linarith [h] <;> foo", "simp only [h]")]
    [InlineData("field_simp [foo, bar]", "simp only [h]")]
    [InlineData("simp only [foo]", "simp")]
    [InlineData("ring_nf at h", "tauto")]
    public void These_are_refused(string original, string replacement) =>
        Assert.False(SpecificityFilter.Allows(original, replacement));

    [Theory]
    [InlineData("rw [foo]; exact bar", "omega")]
    [InlineData("rw [foo]\n    <;> linarith", "exact bar")]
    [InlineData("by\n    rw [foo]\n    exact bar", "by omega")]
    [InlineData("exact_mod_cast h", "norm_cast")]
    [InlineData("ring", "rfl")]
    [InlineData("simp", "rfl")]
    [InlineData("norm_num [foo]", "decide")]
    [InlineData("linarith", "omega")]
    [InlineData("nlinarith [sq_nonneg x]", "positivity")]
    [InlineData("ring_nf <;> linarith", "tauto")]
    [InlineData("exact foo", "")]
    public void These_are_allowed(string original, string replacement) =>
        Assert.True(SpecificityFilter.Allows(original, replacement));

    [Fact]
    public void A_later_line_is_a_second_step_only_at_the_column_of_the_first()
    {
        Assert.True(SpecificityFilter.Allows("rw [foo]\n    exact bar", "omega", column: 4));
        Assert.False(SpecificityFilter.Allows("exact foo\n    bar", "omega", column: 2));
    }
}
