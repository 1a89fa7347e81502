using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

/// <summary>"No leaks" must mean that everything was read.</summary>
public sealed class LeakSpecs : IDisposable
{
    private const string Held = "(a b : Nat) (h₀ : 0 < a) (h₁ : a * b = 36) (h₂ : a + b = 13) : a = 4 ∨ a = 9";
    private const string Other = "theorem other : 1 + 1 = 2 := rfl\n";
    private const string Unparsed = "theorem odd (n : ℕ) : n ⋈ n := sorry\n";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("OwnKeyword.lean", "statement")]
    [InlineData("UnknownCommand.lean", "canonical")]
    [InlineData("earlier_turn.jsonl", "statement")]
    [InlineData("few_shot.jsonl", "statement")]
    [InlineData("first_block.jsonl", "statement")]
    [InlineData("helper_lemma.jsonl", "statement")]
    [InlineData("informal_only.jsonl", "informal")]
    [InlineData("not_a_leak.jsonl", null)]
    public void The_audit_finds_the_leak_and_curation_drops_its_row(string file, string? level)
    {
        var summary = LeakageAudit.Run(new([Case(file)], [Case("heldout.jsonl")], work.Out));
        var release = Curation.Run(new([Case(file)], [Case("heldout.jsonl")], work.Scratch.PathOf("release")));

        Assert.Equal(level is null ? 0 : 1, summary.Theorems!.Leaked);
        Assert.Equal(level, Table(LeakageAudit.LeaksFile).FirstOrDefault()?.Text("level"));
        Assert.All(Table(LeakageAudit.LeaksFile), leak => Assert.Equal("held", leak.Text("heldout_id")));
        Assert.Equal(level is null ? 1 : 0, release.Kept);
    }

    [Theory]
    [InlineData($"{Other}-- theorem old {Held}\n--   := by grind\n")]
    [InlineData($"{Other}/- lemma old {Held} := by grind -/\n")]
    [InlineData($"theorem first : True := by\n  simp at *\n\nexercise mine {Held} := sorry\n")]
    [InlineData($"{Other}\nproblem mine\n  -- The numbers\n  {Held} := sorry\n")]
    [InlineData(
        "determine first : Nat := 4\n\nproblem mine (a b : Nat) (h₀ : 0 < a) (h₁ : a * b = 36) (h₂ : a + b = 13) : a = first ∨ a = 9 := sorry"
    )]
    public void A_theorem_counts_wherever_it_stands_in_a_file(string text) =>
        Assert.Equal(1, Audit(Lean("t", text), Case("heldout.jsonl")).Theorems!.Leaked);

    [Fact]
    public void A_theorem_counts_in_any_column_and_inside_a_sentence()
    {
        var table = Rows(
            "t",
            new { code = Other, notes = new { hints = new[] { $"Recall `lemma l {Held}`, and go on." } } }
        );

        Assert.Equal(1, Audit(table, Case("heldout.jsonl")).Theorems!.Leaked);
    }

    [Fact]
    public void A_worked_example_in_a_held_out_prompt_is_not_held_out() =>
        Assert.Equal(0, Audit(Case("OwnKeyword.lean"), Case("few_shot.jsonl")).Theorems!.Leaked);

    [Theory]
    [InlineData("n ≤ f n", 1)]
    [InlineData("∃ k, f n = 2 * k ∧ k.Prime", 0)]
    public void A_task_whose_definition_is_left_open_leaks_by_its_specification(string specification, int leaked)
    {
        static string Task(string value, string spec) =>
            $"def impl (n : Nat) : Nat := {value}\ndef spec (f : Nat → Nat) (n : Nat) : Prop := {spec}\ntheorem correct (n : Nat) : spec impl n := sorry";
        var solved = Task(
            "match n with\n  | 0 => 1\n  | k + 1 => (List.range k).foldl (· + ·) 0 + impl k",
            specification
        );

        Assert.Equal(leaked, Audit(Lean("t", solved), Lean("h", Task("sorry", "n ≤ f n"))).Theorems!.Leaked);
    }

    [Theory]
    [InlineData("imo_1959_p1", "imo 1959 1")]
    [InlineData("Compfiles/Imo1959P1.lean", "imo 1959 1")]
    [InlineData("IMO 1959, Problem 1", "imo 1959 1")]
    [InlineData("imo_1964_p1_2", "imo 1964 1")]
    [InlineData("Usa1972P3", "usamo 1972 3")]
    [InlineData("putnam_1962_a1", "putnam 1962 a 1")]
    [InlineData("Putnam 1962 Problem A-1", "putnam 1962 a 1")]
    [InlineData("amc12b_2002_p19", "amc12 2002 b 19")]
    [InlineData("2002 AMC 12B Problems/Problem 19", "amc12 2002 b 19")]
    [InlineData("aimeII_2001_p3", "aime 2001 ii 3")]
    [InlineData("2001 AIME I Problem 3", "aime 2001 i 3")]
    [InlineData("imosl_2007_algebra_p6", null)]
    [InlineData("mathd_algebra_2019", null)]
    [InlineData("aime_2024_301", null)]
    public void A_name_may_cite_a_competition_problem(string name, string? problem) =>
        Assert.Equal(problem, CitedProblem.In(name));

    [Fact]
    public void The_same_problem_in_other_Lean_is_found_by_its_name_or_its_words()
    {
        var train = Lean(
            "t",
            "theorem Imo1959P1 : True := trivial\n"
                + @"/-- Prove that $\dfrac{x^2}{2} \le x \cdot y$ for ALL real numbers $x$, $y$. -/"
                + "\ntheorem mine : False := sorry"
        );
        var heldout = Rows(
            "h",
            new
            {
                name = "imo_1959_p1",
                problem = "",
                code = Other,
            },
            new
            {
                name = "words",
                problem = "Prove that x^2/2 ≤ x*y for all real numbers x, y. Show that it is 3.",
                code = Other,
            }
        );

        var benchmark = Assert.Single(Audit(train, heldout).Theorems!.Benchmarks);

        Assert.Equal((2, 1, 1), (benchmark.Leaked, benchmark.Levels["source"], benchmark.Levels["informal"]));
    }

    [Theory]
    [InlineData(
        "(n : ℕ) (h : 0 < n) : Nat.gcd (33 * n + 4) (22 * n + 3) = 1",
        ": ∀ n : ℤ, IsUnit n ∨ Nat.Coprime (4 + n * 33) (22 * n + 3)",
        1
    )]
    [InlineData(
        "(n : ℕ) (h : Odd n) : 1155 ∣ 14 ^ n + 91 ^ n",
        "(k : ℤ) (s : Set ℤ) : k ∈ s → (91 ^ k + 14 ^ k) % 1155 = 0",
        1
    )]
    [InlineData(
        "(r h : ℝ) (a : 0 < r ∧ 0 < h) (b : 6.5 * r ^ 3 + h = 817) : r < 9",
        "(r h : ℚ) : h + r ^ 3 * (13 / 2) = 817 ↔ (r, h) ∈ answers",
        1
    )]
    [InlineData(
        "(n : ℕ) (h : 0 < n) : Nat.gcd (33 * n + 4) (22 * n + 3) = 1",
        "(n : ℤ) : (33 * n + 5) * (22 * n + 7) ≠ 1",
        0
    )]
    public void Near_sees_the_same_formulas_under_other_logic(string first, string second, int leaked) =>
        Assert.Equal(
            leaked,
            Audit(Lean("t", $"theorem a {first} := sorry"), Lean("h", $"theorem b {second} := sorry")).Theorems!.Leaked
        );

    [Fact]
    public void Words_alone_and_Lean_alone_are_not_a_clean_audit()
    {
        var (words, lean) = (Case("informal_only.jsonl"), Lean("l", Other));

        foreach (var (train, heldout) in new[] { (words, lean), (lean, words) })
        {
            Assert.Throws<InputException>(() => Audit(train, heldout));
            Assert.Throws<InputException>(() => Curation.Run(new([train], [heldout], work.Out)));
        }
    }

    [Fact]
    public void What_could_not_be_read_is_listed_and_fails_the_gate_if_it_is_held_out()
    {
        var train = Rows("t", [new { code = "example : True := trivial" }, .. Enumerable.Repeat(new { code = "" }, 7)]);
        var options = new AuditOptions([train], [Lean("h", Other + Unparsed)], work.Out) { MaxJaccard = 0 };

        var summary = LeakageAudit.Run(options);

        Assert.Equal((new UnreadCounts(7, 1), 0, true), (summary.Unread, summary.OverLimit, summary.Failed));
        Assert.Equal(
            ["heldout not_parsed", .. Enumerable.Repeat("train no_theorem", 7)],
            Table(LeakageAudit.UnreadFile).Select(row => $"{row.Text("side")} {row.Text("reason")}")
        );
        Assert.False(LeakageAudit.Run(options with { AllowUnread = true }).Failed);
    }

    [Fact]
    public void An_unread_held_out_statement_stops_curation_unless_that_is_allowed()
    {
        var options = new CurateOptions([Lean("t", Other)], [Lean("h", Unparsed)], work.Out);

        Assert.Contains("--allow-unread", Assert.Throws<InputException>(() => Curation.Run(options)).Message);
        Assert.Equal(1, Curation.Run(options with { AllowUnread = true }).Kept);
        Assert.Equal("odd", Assert.Single(Table(LeakageAudit.UnreadFile)).Text("id"));
    }

    [Fact]
    public void Many_near_twins_give_a_line_for_each_row_and_not_for_each_pair()
    {
        static object Twin(int number) => new { code = $"theorem t {Held} ∨ a = {number} := sorry" };

        var summary = Audit(
            Rows("t", [.. Enumerable.Range(100, 50).Select(Twin)]),
            Rows("h", [.. Enumerable.Range(200, 20).Select(Twin)])
        );

        Assert.Equal(20, summary.Theorems!.Leaked);
        Assert.Equal(20 + 49, Table(LeakageAudit.LeaksFile).Count);
    }

    [Theory]
    [InlineData(CurateRecipe.Safe, "ab")]
    [InlineData(CurateRecipe.Paper, "")]
    public void By_default_edits_that_the_audit_reports_are_dropped(CurateRecipe recipe, string dropped)
    {
        work.Scratch.Write("src/a.lean", Other);
        work.Scratch.Write("src/c.lean", Other);
        work.Scratch.Write("src/b.lean", $"theorem b {Held} := sorry");
        work.Scratch.Write("src/h.lean", $"theorem h {Held} := sorry");
        var train = work.Corpus("t", Edit("a.lean", "y : ℕ\n⊢ p y"), Edit("b.lean", ""), Edit("c.lean", "⊢ c"));
        var options = work.Options(train, Edit("h.lean", "x : ℕ\n⊢ p x"), Edit("h.lean", ""));

        Curation.Run(options with { Recipe = recipe, Roots = [work.Scratch.PathOf("src")] });

        Assert.Equal(dropped, string.Concat(work.Rows("dropped.jsonl").Select(row => row.File[0])));
    }

    [Fact]
    public void By_default_no_set_trains_on_a_validation_file()
    {
        var train = work.Corpus("t", Filler(5));
        var siblings = Filler(5).ToList();
        siblings.ForEach(row => (row["type"], row["replacement"]) = (RowTypes.RejectedAttempt, "simp"));
        work.Beside(train, RowStreams.Rejected, siblings);

        var summary = Curation.Run(work.Options(train));

        var validation = Assert.Single(work.Rows("splits/dpo/validation.jsonl")).File;
        Assert.All(summary.Sets.Where(set => set.Split == "train"), set =>
            Assert.DoesNotContain(work.Rows(set.Path), row => row.File == validation)
        );
    }

    private static RowSource Case(string file) =>
        new(Path.GetFileNameWithoutExtension(file), Path.Combine(Places.Root, "tests", "Curate.Tests", "Leaks", file));

    private AuditSummary Audit(RowSource train, RowSource heldout) =>
        LeakageAudit.Run(new([train], [heldout], work.Out));

    private RowSource Lean(string name, string text) => new(name, work.Scratch.Write($"{name}.lean", text));

    private RowSource Rows(string name, params object[] rows)
    {
        Json.WriteLines(work.Scratch.PathOf($"{name}.jsonl"), rows);
        return new(name, work.Scratch.PathOf($"{name}.jsonl"));
    }

    private List<Row> Table(string name) => [.. TableReader.Read(Path.Combine(work.Out, name))];
}
