using CsCheck;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class TheoremSpecs : IDisposable
{
    private const string Heldout = """
        import Mathlib
        theorem square (x : ℝ) (h : 0 < x) (g : x < 1) : x ^ 2 < x := sorry
        theorem remainder : 2004 % 12 = 0 := sorry
        def commutes (G : Type*) [Group G] (h : ∀ g : G, g * g = 1) : CommGroup G := sorry
        theorem unseen (s : Finset ℕ) : s.card ≤ s.powerset.card := sorry
        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void An_audit_counts_names_and_shows_the_leaks()
    {
        var summary = LeakageAudit.Run(new([Train()], [Benchmark()], work.Out));

        Assert.Equal("3 of 4 held-out theorems appear in training", summary.Theorems!.Summary);
        Assert.Equal(1, summary.Theorems.OnlyNear);
        Assert.Equal([1, 2, 3], summary.Overlaps.Select(overlap => overlap.Intersection));
        Assert.Equal(new(7, 1, 1), summary.Train[0].Theorems);
        Assert.Contains(summary.Notes, note =>
            note.Contains("line 6 (blank): the cell `Formal Statement` is empty", StringComparison.Ordinal)
        );
        Assert.Equal(
            ["canonical '=<b> square", "near '=<b> square", "near wrong remainder", "statement group commutes"],
            Table("out/leaks.csv")
                .Select(leak => $"{leak.Text("level")} {leak.Text("train_id")} {leak.Text("heldout_id")}")
                .Take(4)
        );
        var page = File.ReadAllText(Path.Combine(work.Out, LeakageAudit.PageFile));
        Assert.Contains("<b>=&lt;b&gt;</b>", page, StringComparison.Ordinal);
        Assert.Contains("2004 % 12 = <mark>4</mark>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Curation_writes_the_table_back_and_lists_what_it_dropped()
    {
        var summary = Curation.Run(new([Train()], [Benchmark()], work.Out));

        Assert.Equal((8, 3), (summary.Read, summary.Kept));
        Assert.Equal(
            [
                "=<b> leak square",
                "wrong leak remainder",
                "group leak commutes",
                "blank no_theorem ",
                "again duplicate own",
            ],
            work.Rows("dropped.jsonl").Select(row => $"{row.Text("id")} {row.Text("reason")} {row.Text("match")}")
        );
        Assert.Equal(
            Table("train.csv")
                .Where(row => row.Text("id") is "own" or "cases" or "proved")
                .Select(row => row.Fields.ToJsonString()),
            Table("out/shards/train/theorems.csv").Select(row => row.Fields.ToJsonString())
        );
        Assert.True(ReleaseCheck.Run(work.Out).Ok);
        Assert.Equal(2, Curation.Run(new([Train()], [Benchmark()], work.Out) { OneProofEach = true }).Kept);
    }

    [Fact]
    public void One_proof_each_is_the_shortest_that_is_no_failure()
    {
        const string statement = "theorem mine (p q : Prop) (h : p ∧ q) : q";
        (string Id, string Proof, string Verdict)[] samples =
        [
            ("long", "by\n  obtain ⟨_, right⟩ := h\n  exact right", "pass"),
            ("open", "sorry", ""),
            ("wrong", "h", "fail"),
            ("short", "by exact h.2", "pass"),
            ("as_short", "by exact h.right", "pass"),
        ];
        var table = work.Scratch.PathOf("samples.jsonl");
        Json.WriteLines(
            table,
            samples.Select(row => new
            {
                row.Id,
                Code = $"{statement} := {row.Proof}",
                row.Verdict,
            })
        );

        Curation.Run(new([new("samples", table)], [], work.Out) { OneProofEach = true, Validation = false });

        Assert.Equal("short", work.Rows("splits/theorems/train.jsonl").Single().Text("id"));
    }

    [ConsumerFact]
    public async Task Consumer_loads_a_release_of_theorems()
    {
        Curation.Run(new([Train()], [Benchmark()], work.Out));

        var loaded = await Consumers.LoadReleaseAsync(work.Out);

        Assert.Equal(3, loaded["configs"]!["theorems"]!.AsObject().Sum(split => split.Value!.AsArray().Count));
    }

    [Fact]
    public void Only_proofs_that_passed_are_kept_when_that_is_required()
    {
        string[] verdicts = ["fail", "pass"];
        Json.WriteLines(
            work.Scratch.PathOf("v.jsonl"),
            verdicts.Select(verdict => new { code = "example : 1 = 1 := rfl", verdict })
        );

        var summary = Curation.Run(
            new([new("v", work.Scratch.PathOf("v.jsonl"))], [], work.Out) { RequirePass = true }
        );

        Assert.Equal(new("not_passed", 1), Assert.Single(summary.Dropped));
        Assert.Equal("pass", Assert.Single(work.Rows("splits/theorems/train.jsonl")).Text("verdict"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Near_duplicates_never_straddle_the_split(int seed)
    {
        var random = new Random(seed);
        var families = Enumerable.Range(0, 300).Select(_ => RandomStatement.Draw(random));
        var statements = families.SelectMany(first => new[] { first, first.Changed(random), first.Changed(random) });
        Json.WriteLines(
            work.Scratch.PathOf("t.jsonl"),
            statements.Select(statement => new { code = statement.Write(random) })
        );

        var summary = Curation.Run(new([new("t", work.Scratch.PathOf("t.jsonl"))], [], work.Out) { Seed = seed });
        RowSource Split(string name) => new(name, Path.Combine(work.Out, $"splits/theorems/{name}.jsonl"));
        var across = LeakageAudit.Run(new([Split("train")], [Split("validation")], work.Scratch.PathOf("audit")));

        Assert.InRange(summary.ValidationFiles, 15, 36);
        Assert.Equal(0, across.Theorems!.Leaked);
    }

    [Fact]
    public void The_index_finds_every_bag_that_comparing_all_pairs_finds() =>
        Gen.Select(Gen.UInt[0, 12].Select(piece => piece * 96).Array[1, 20].Array[2, 30], Gen.Double[0.5, 1])
            .Seeded()
            .Sample(
                (bags, threshold) =>
                {
                    Array.ForEach(bags, Array.Sort);
                    double Jaccard(uint[] bag) =>
                        NearSearch.Shared(bags[0], bag)
                        / (double)(bags[0].Length + bag.Length - NearSearch.Shared(bags[0], bag));

                    var found = new NearSearch(bags, threshold).Find([.. bags[0]])!;

                    Assert.Equal(
                        bags.Index().Where(bag => Jaccard(bag.Item) + 1e-12 >= threshold).Select(bag => bag.Index),
                        found.Select(match => match.Bag)
                    );
                },
                iter: 2000
            );

    [Fact]
    public void Edit_rows_meet_theorems_through_their_source_files()
    {
        work.Scratch.Write("src/a.lean", "theorem mine (y : ℝ) : y < 1 → y > 0 → y ^ 2 < y := by nlinarith");
        work.Scratch.Write("src/b.lean", "theorem other : 1 + 1 = 2 := rfl");
        var edits = work.Corpus("t", Edit("a.lean", "⊢ a"), Edit("b.lean", "⊢ b")) with
        {
            Root = work.Scratch.PathOf("src"),
        };

        var audit = LeakageAudit.Run(new([edits], [Benchmark()], work.Scratch.PathOf("audit")));
        var release = Curation.Run(new([edits], [Benchmark()], work.Out));
        var ofEdits = LeakageAudit.Run(
            new([edits], [edits], work.Scratch.PathOf("audit")) { Levels = [LeakageLevel.Goal, LeakageLevel.Canonical] }
        );

        Assert.Equal(1, audit.Theorems!.Leaked);
        Assert.Equal(new("leak", 1), Assert.Single(release.Dropped));
        Assert.Equal([2, 2], ofEdits.Overlaps.Select(overlap => overlap.Intersection));
    }

    [Fact]
    public void A_name_is_optional_and_a_split_can_follow()
    {
        var table = work.Scratch.Write("my set.jsonl", """{"code": "example : True := trivial", "split": "valid"}""");

        Assert.Equal(
            [
                new("my_set_test", table) { Split = "test" },
                new("b", table) { Split = "valid" },
                new RowSource("my_set", table),
            ],
            RowSource.ParseAll([table, "split=test", $"b={table}:split=valid", table])
        );
        var error = Assert.Throws<InputException>(() =>
            LeakageAudit.Run(new([Train()], RowSource.ParseAll([table, "split=test"]), work.Out))
        );
        Assert.EndsWith("has nothing in the split 'test'. Choose from valid.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_that_a_split_passes_over_are_named_and_an_empty_file_is_refused()
    {
        var table = work.Scratch.Write("a.csv", "code,split\nexample : True,Test\nexample : False,test.\n");
        AuditSummary Audit(RowSource train) => LeakageAudit.Run(new([train], [Benchmark()], work.Out));

        Assert.Contains(
            "Rows of a in these splits were passed over: 'test.'.",
            Audit(new("a", table) { Split = "test" }).Notes
        );
        var error = Assert.Throws<InputException>(() => Audit(new("b", work.Scratch.Write("b.csv", ""))));
        Assert.Contains("b.csv has no rows", error.Message, StringComparison.Ordinal);
    }

    private IEnumerable<Row> Table(string path) => TableReader.Read(work.Scratch.PathOf(path));

    private RowSource Benchmark() => new("bench", work.Scratch.Write("bench.lean", Heldout));

    private RowSource Train()
    {
        const string Rows = """
            id,Formal Statement,proof,source
            =<b>,theorem a (y : ℝ) : y < 1 → y > 0 → (y ^ 2) < y := by,,x
            wrong,theorem b : 2004 % 12 = 4,,x
            group,"def c {H : Type*} [Group H] (k : ∀ a : H, a * a = 1) : CommGroup H :=",,x
            own,theorem d (n : ℕ) : Even (n * (n + 1)) := sorry,,"y, z"
            blank,,,x
            again,"theorem e : ∀ m : Nat, Even (m * (m + 1)) := by",,x
            cases,theorem f (n : ℕ) : match n with | 0 => True | _ => True := by,,x
            proved,theorem g (n : ℕ) : Even (n * (n + 1)) := by,grind,x
            """;
        return new("train", work.Scratch.Write("train.csv", Rows));
    }
}
