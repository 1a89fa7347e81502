using CsCheck;

namespace LeanPolish.Curate.Tests;

public sealed class CanonicalSpecs
{
    /// <summary>Pairs of signatures, or of whole texts, that state one theorem.</summary>
    public static TheoryData<string, string> Same { get; } =
        new()
        {
            { "(n : ℕ) (m := n + 1) : m > 0", "(a : ℕ) (b := a + 1) : 0 < b" },
            { "(p : (S : Type) → [Mul S] → Prop) : p ℕ", "(q : ∀ (T : Type) [Mul T], Prop) : q ℕ" },
            { ": {((n : ℕ), (k : ℤ)) | n > k} ≠ ∅", ": {((a : ℕ), (b : ℤ)) | b < a} ≠ ∅" },
            { "(p q : ℂ) : p ∈ line[ℝ, p, q] ∧ c = .red", "(a b : ℂ) : a ∈ line[ℝ, a, b] ∧ c = .red" },
            { "theorem t (x : ℕ) : x ≠ 0:= by omega", "(x : ℕ) : x ≠ 0" },
            { "(x : ℝ) : ((x) + (2 * x)) = (3 * x)", "(y : Real) : y + 2 * y = 3 * y" },
            { ": ∑ k in Finset.range 4, k * k = 14", ": (∑ i ∈ (Finset.range 4), (i * i)) = 14" },
            { ": ∑ k ∈ Finset.range 4, k + 1 = 7", ": (Finset.range 4).sum (fun k ↦ k) + 1 = 7" },
            { "(f : ℕ → ℕ) : f = λ x => x + 1", "(f : Nat -> Nat) : f = (· + 1)" },
            { "(a b : ℝ) (h : a >= b /\\ b > 0) : abs a > 0", "(a b : ℝ) (h : b ≤ a ∧ 0 < b) : 0 < |a|" },
            { "open Real\ntheorem t : sin π = √0", ": Real.sin Real.pi = Real.sqrt 0" },
            { "open Nat\ntheorem t (n : ℕ) : 0 < (n)!", "(n : ℕ) : 0 < n.factorial" },
            { "(a : ℕ) (p : 1 < a) (b : ℤ) (q : b < 0) : b < a", "{b : ℤ} : b < 0 → ∀ a : ℕ, a > 1 → b < a" },
            {
                "(s : Set ℕ) (h : ∀ x ∈ s, ∃ y > x, y ∉ s) : s ≠ ∅",
                "(s : Set ℕ) (h : ∀ x, x ∈ s → ∃ y, x < y ∧ ¬ y ∈ s) : ¬ s = ∅"
            },
            { "(s : Finset ℕ) : (s.filter Even).card ≤ 3", "(s : Finset ℕ) : Finset.card (Finset.filter Even s) ≤ 3" },
            { "(a b : ℤ) : |a - (|b|)| ≤ ⌊(2 : ℝ)⌋", "(a b : ℤ) : abs (a - abs b) ≤ Int.floor (2 : ℝ)" },
            { "open Real Nat\ntheorem t (x : ℝ) : 0 ≤ sqrt (x + 1)", "(x : ℝ) : 0 ≤ √(x + 1)" },
            { "(n : ℕ) : n ≡ 1 [MOD 4]", "(n : ℕ) : Nat.ModEq 4 n 1" },
            { "abbrev p_solution : ℤ := sorry\n-- 2\ntheorem p (a : ℤ) : a = p_solution", "(a : ℤ) : a = 2" },
            { "noncomputable abbrev q : ℝ := 1 / 4\ntheorem p : 2 ^ q > 1", ": 2 ^ (1 / 4 : ℝ) > 1" },
            {
                "variable {G : Type*} [Group G] (n : ℕ)\ntheorem t (g : G) : g = g",
                "{H : Type _} [Group H] (g : H) : g = g"
            },
            { ": let n := 3\n  n + 1 = 4", ": let m := 3; m + 1 = 4" },
        };

    public static TheoryData<string, string> Different { get; } =
        new()
        {
            { "(x : ℝ) : x ^ (1/4 : ℝ) = 2", "(x : ℝ) : x ^ (1/4) = 2" },
            { "(a b c : ℤ) : a - (b - c) = 0", "(a b c : ℤ) : a - b - c = 0" },
            { "(a : ℤ) : (-a) ^ 2 = 1", "(a : ℤ) : -a ^ 2 = 1" },
            { "(x : ℝ) : x = (∑ k ∈ Finset.range 4, 1 / k : ℝ)", "(x : ℝ) : x = ∑ k ∈ Finset.range 4, 1 / k" },
            { ": 2 ^ 3 ^ 2 = 64", ": (2 ^ 3) ^ 2 = 64" },
            { ": ∑ k ∈ Finset.range 4, k + 1 = 7", ": ∑ k ∈ Finset.range 4, (k + 1) = 7" },
            { "(p q r : Prop) : p → q ↔ r", "(p q r : Prop) : p → (q ↔ r)" },
            { "(p q r : Prop) : p → q → r", "(p q r : Prop) : (p → q) → r" },
            { ": ∀ x : ℕ, ∃ y : ℕ, x < y", ": ∃ y : ℕ, ∀ x : ℕ, x < y" },
            { "(f : ℕ → ℝ → ℝ) : f 1 2 = 0", "(f : ℝ → ℕ → ℝ) : f 1 2 = 0" },
            { "(a : ℕ) (b : ℤ) : a - 1 < b", "(a : ℤ) (b : ℕ) : a - 1 < b" },
            { "(a b : ℕ) (h : a < b) : a < 2", "(a b : ℕ) (h : a > b) : a < 2" },
            { "(x : ℕ) : ∃ x : ℕ, x = 1", "(x : ℕ) : ∃ y : ℕ, x = 1" },
            { "(π : ℝ) : π > 3", "(x : ℝ) : Real.pi > 3" },
            { "open Real\ntheorem t : sqrt 2 > 1", "open Nat\ntheorem t : sqrt 2 > 1" },
            { "(n : ℕ) : n.sqrt > 1", "(n : ℕ) : Real.sqrt n > 1" },
            { ": ⌊(2.5 : ℝ)⌋ - 3 = 0", ": ⌊(2.5 : ℝ)⌋₊ - 3 = 0" },
            { "abbrev s : ℕ := 1\ntheorem t : s = 1", "abbrev s : ℕ := 2\ntheorem t : s = 1" },
            {
                "def f : ℕ → ℕ\n  | 0 => 1\n  | n + 1 => f n\ntheorem t : f 3 = 1",
                "def f : ℕ → ℕ\n  | 0 => 2\n  | n + 1 => f n\ntheorem t : f 3 = 1"
            },
            { "variable (x : ℕ)\ntheorem t : 0 ≤ x", "variable (x : ℤ)\ntheorem t : 0 ≤ x" },
            { "local infixl:65 (priority := high) \" + \" => Nat.mul\ntheorem t : 1 + 1 = 1", ": 1 + 1 = 1" },
        };

    public static string AsText(string text) =>
        text.Contains("theorem ", StringComparison.Ordinal) ? $"{text} := sorry" : $"theorem t {text} := sorry";

    [Theory]
    [MemberData(nameof(Same))]
    public void One_theorem_written_two_ways_has_one_key(string first, string second) =>
        Assert.Equal(KeyOf(AsText(first)), KeyOf(AsText(second)));

    [Theory]
    [MemberData(nameof(Different))]
    public void Different_mathematics_has_different_keys(string first, string second) =>
        Assert.NotEqual(KeyOf(AsText(first)), KeyOf(AsText(second)));

    [Fact]
    public void Rewrites_that_keep_the_meaning_keep_the_key() =>
        Gen
            .Int.Seeded()
            .Sample(
                seed =>
                {
                    var random = new Random(seed);
                    var statement = RandomStatement.Draw(random);
                    var (first, second) = (statement.Write(random), statement.Write(random));
                    Assert.True(KeyOf(first) == KeyOf(second), $"{first}\n{second}");
                },
                iter: 5000
            );

    [Fact]
    public void Rewrites_that_change_the_meaning_change_the_key() =>
        Gen
            .Int.Seeded()
            .Sample(
                seed =>
                {
                    var random = new Random(seed);
                    var statement = RandomStatement.Draw(random).Anchored();
                    var (first, second) = (statement.Write(random), statement.Changed(random).Write(random));
                    Assert.True(KeyOf(first) != KeyOf(second), $"{first}\n{second}");
                },
                iter: 5000
            );

    // Variables that only their hypotheses tell apart are the hard case. There are 218 directed graphs on four points.
    [Fact]
    public void Hypotheses_that_form_a_graph_have_one_key_for_each_graph()
    {
        var edges = (from a in "wxyz" from b in "wxyz" where a != b select $"(_ : {a} ∣ {b}) ").ToList();
        var statements = Enumerable
            .Range(0, 1 << edges.Count)
            .Select(chosen => string.Concat(edges.Where((_, at) => ((chosen >> at) & 1) == 1)));

        Assert.Equal(218, statements.Select(text => KeyOf(AsText($"(w x y z : ℕ) {text}: False"))).Distinct().Count());
    }

    [Fact]
    public void Any_text_gets_keys_without_an_exception()
    {
        var pieces =
            "( ) { } [ ] ⟨ ⟩ | ‖ : := , ; ∀ ∃ fun => ∑ in ∈ let if then else by · . .. → x y f 1 - ! \" « /- // ≡ [MOD |>. Type def variable theorem \n".Split(
                ' '
            );
        Gen.Int[0, pieces.Length - 1]
            .Select(at => pieces[at])
            .Array[0, 14]
            .Seeded()
            .Sample(
                words =>
                {
                    var text = string.Join(words.Length % 2 == 0 ? " " : "", words);
                    var source = $"def f {text}\nvariable {text}\ntheorem a {text}\ntheorem b : {text}";
                    var reader = new StatementReader();
                    Assert.All(LeanOutline.Of(source).Problems, problem =>
                        Assert.Equal(reader.Read(problem), reader.Read(problem))
                    );
                },
                iter: 30000
            );
    }

    [Theory]
    [InlineData("(", "")]
    [InlineData("1 + ", "1")]
    [InlineData("∀ a b : ", "ℕ")]
    public void A_statement_too_deep_to_walk_is_not_parsed(string piece, string end) =>
        Assert.Null(CanonicalStatement.KeyOf(AsText($": {string.Concat(Enumerable.Repeat(piece, 7000))}{end}")));

    [Fact]
    public void The_statement_key_ignores_names_and_binder_brackets_and_nothing_else()
    {
        var random = new Random(1);
        var texts = Enumerable.Range(0, 40).Select(_ => RandomStatement.Draw(random).Write(random)).ToList();
        texts.AddRange([
            .. texts.Select(text =>
                text.Replace("α", "β", StringComparison.Ordinal).Replace("(h", "(g", StringComparison.Ordinal)
            ),
        ]);
        texts.AddRange([AsText("(a b : ℕ) : a < b"), AsText("{b : ℕ} (a : ℕ) : b < a"), AsText("(a b : ℕ) : b < a")]);

        var ofTheorems = texts.GroupBy(text => new StatementReader().Read(LeanOutline.Of(text).Problems[0]).Statement);

        Assert.Equal(42, ofTheorems.Count());
    }

    [Fact]
    public void Keys_and_pieces_do_not_depend_on_what_was_read_before()
    {
        var random = new Random(3);
        var used = new StatementReader();
        for (var round = 0; round < 200; round++)
        {
            var problem = LeanOutline.Of(RandomStatement.Draw(random).Write(random)).Problems[0];
            var fresh = new StatementReader();

            Assert.Equal(fresh.Read(problem), used.Read(problem));
            Assert.Equal(fresh.PiecesOf(problem).ToArray(), used.PiecesOf(problem).ToArray());
        }
    }

    private static string KeyOf(string text) => CanonicalStatement.KeyOf(text) ?? throw new FormatException(text);
}
