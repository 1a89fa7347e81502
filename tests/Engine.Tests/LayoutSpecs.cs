namespace LeanPolish.Engine.Tests;

public sealed class LayoutSpecs
{
    private const int Width = 30;

    [Theory]
    [InlineData("  exact @", "f a", "  exact f a")]
    [InlineData("  have h : P a b := @", "first_lemma a b", "  have h : P a b :=\n    first_lemma a b")]
    [InlineData("  · exact some_lemma a b @", "(other c d)", "  · exact some_lemma a b\n      (other c d)")]
    [InlineData("  @", "exact ⟨first a, second (b, c), d⟩", "  exact ⟨first a,\n    second (b, c), d⟩")]
    [InlineData("  @", "exact (first a b).trans (second c)", "  exact (first a b).trans\n    (second c)")]
    [InlineData("  @", "exact fun x hx ↦ first_lemma x hx", "  exact fun x hx ↦\n    first_lemma x hx")]
    public void A_line_that_would_be_too_long_is_broken_between_terms(string line, string term, string expected) =>
        Assert.Equal(expected, Wrapped(line, term));

    [Theory]
    [InlineData("  have h : P a b := by @", "simp_all_at_once")]
    [InlineData("  rw [@]", "show f (a + b) = g (a * b) by ring")]
    [InlineData("  exact @", "(some_lemma (another_lemma a b))")]
    public void No_line_is_broken_before_a_step_or_within_an_argument(string line, string term) =>
        Assert.DoesNotContain('\n', Wrapped(line, term));

    [Theory]
    [InlineData("  _ ≤\n      f a := h\n", "  _ ≤ f a := h\n")]
    [InlineData("  _ ≤\r\n      f a := h\r\n", "  _ ≤ f a := h\r\n")]
    [InlineData("  exact f α (by\n    omega)\n", "  exact f α (by omega)\n")]
    [InlineData("  exact (f _ a\n    _).symm\n", "  exact (f _ a _).symm\n")]
    [InlineData("  rw [a, b\n    ]\n", "  rw [a, b]\n")]
    public void Lines_that_an_edit_left_short_are_joined(string proof, string expected) =>
        Assert.Equal(expected, Joined(proof, input: ""));

    [Theory]
    [InlineData("    _ ≤\n     a_long_name a b c d := h\n")]
    [InlineData("  rw [a -- why\n    ]\n")]
    [InlineData("  exact f \"a\n    ) b\"\n")]
    [InlineData("  exact f (by\n    simp\n    omega)\n")]
    [InlineData("  calc a = b := h\n    _ = c := k\n")]
    [InlineData("  _ ≤\n      a := by simp\n              omega\n")]
    public void Lines_whose_break_matters_stay(string proof) => Assert.Equal(proof, Joined(proof, input: ""));

    [Fact]
    public void The_authors_own_lines_stay()
    {
        const string Proof = "  _ ≤\n      f a := h\n";
        Assert.Equal(Proof, Joined(Proof, input: Proof));
    }

    [Theory]
    [InlineData("h.1", "h.1")]
    [InlineData("(f a).1", "(f a).1")]
    [InlineData("⟨a, f b⟩", "⟨a, f b⟩")]
    [InlineData("f a", "(f a)")]
    [InlineData("(f a) (g b)", "((f a) (g b))")]
    [InlineData("-(a + b)", "(-(a + b))")]
    public void An_argument_gets_parentheses_only_if_it_needs_them(string term, string expected) =>
        Assert.Equal(expected, Identifiers.AsArgument(term));

    /// <summary>The line with a term in place of its <c>@</c>.</summary>
    private static string Wrapped(string line, string term)
    {
        var text = SourceText.From(line);
        var start = text.Bytes.IndexOf((byte)'@');
        return text.Splice(Wrapping.Fitted(text, new(new(start, start + 1), term), Width)).Text;
    }

    private static string Joined(string proof, string input)
    {
        var text = SourceText.From(proof);
        return text.Splice(NeedlessBreaks.In(new(0, text.Length), text, SourceText.From(input), Width)).Text;
    }
}
