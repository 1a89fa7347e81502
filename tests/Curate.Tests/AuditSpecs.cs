using System.Text.Json.Nodes;
using CsvHelper;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class AuditSpecs : IDisposable
{
    private const string Long =
        "a b c : ℝ\nh₀ : 0 < a ∧ 0 < b ∧ 0 < c\nh₁ : a * b + b * c + c * a = 3\n⊢ a / (b + c) + b / (c + a) + c / (a + b) ≥ 3 / 2";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("  ", " \n ", "goal renamed near")]
    [InlineData("\n", " ", "goal renamed near")]
    [InlineData("a", "x", "renamed near")]
    [InlineData("3 / 2", "5 / 2", "near")]
    [InlineData("≥", "≤", "near")]
    [InlineData("\nh₁", "\nh : a ≠ 7\nh₁", "near")]
    [InlineData(Long, "n : ℕ\n⊢ 6 ∣ n ^ 3 - n", "")]
    public void A_planted_leak_is_found_at_its_level_and_the_looser_ones(string from, string to, string levels) =>
        Assert.Equal(levels, Leaking(Audit([Edit("t.lean", Long.Replace(from, to))], [Edit("h.lean", Long)])));

    [Fact]
    public void The_paper_level_hashes_raw_goals_and_placeholders()
    {
        var summary = Audit(
            [
                Edit("t.lean", "", new { goal_type = " Eq  a\nb" }),
                Edit("t.lean", ""),
                Edit("t.lean", "", new { goal_type = "cut", goal_type_sha256 = GoalHash.Of("whole") }),
                Edit("t.lean", "", new { goal_type = "" }),
            ],
            [
                Edit("h.lean", "", new { goal_type = "Eq a b" }),
                Edit("h.lean", ""),
                Edit("h.lean", "", new { goal_type = "whole" }),
                Edit("h.lean", "", new { goal_type = "cut" }),
            ]
        );

        Assert.Equal(new("t", "h", LeakageLevel.Paper, 3, 4, 3, Trivial: 1), summary.Overlaps[0]);
        Assert.Equal(0.75, summary.Overlaps[0].Jaccard);
        Assert.Equal(new("t", "h", LeakageLevel.Goal, 0, 0, 0, 0), summary.Overlaps[1]);
    }

    [Fact]
    public void The_same_theorem_is_found_under_another_name()
    {
        work.Scratch.Write(
            "src/t.lean",
            "-- note\ntheorem one (x y : ℕ) (h : x < y) : x ≠ y := by omega\nlemma other (x : ℕ) : x < x + 2 := by omega"
        );
        work.Scratch.Write(
            "src/h.lean",
            "lemma two {a : ℕ} {b : ℕ}\n    (hab : a < b) : a ≠ b := hab.ne\ntheorem other (x : ℕ) : x < x + 1 := by omega"
        );

        var summary = Audit([Edit("t.lean", "⊢ p")], [Edit("h.lean", "⊢ q")], [work.Scratch.PathOf("src")]);

        Assert.Equal("statement", Leaking(summary));
        Assert.Equal(["statement|false|t.lean|2|theorem one (x y : ℕ) (h : x < y) : x ≠ y|h.lean|1"], Leaks());
    }

    [Fact]
    public void Every_leak_is_listed_and_trivial_ones_are_marked()
    {
        JsonObject[] rows =
        [
            Edit("t.lean", "⊢ False"),
            Edit("u.lean", "h : p, \"q\"\n⊢ False", new { line = 9.0 }),
            Edit("v.lean", "⊢ False"),
        ];

        Audit(rows, [Edit("h.lean", "⊢ False"), Edit("i.lean", "h : p, \"q\"\n⊢ False")]);

        Assert.Equal(
            [
                "goal|true|t.lean|3|⊢ False|h.lean|3",
                "goal|false|u.lean|9|h : p, \"q\"\n⊢ False|i.lean|3",
                "goal|true|v.lean|3|⊢ False|h.lean|3",
            ],
            Leaks().Where(leak => leak.StartsWith("goal", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Rows_of_another_kind_are_not_a_clean_audit() =>
        Assert.Contains(
            "no usable rows",
            Assert.Throws<InputException>(() => Audit([new() { ["text"] = "x" }], [Edit("h.lean", Long)])).Message
        );

    private static string Leaking(AuditSummary summary) =>
        string.Join(
            ' ',
            summary.Overlaps.Where(overlap => overlap.Intersection > 0).Select(overlap => Json.NameOf(overlap.Level))
        );

    private AuditSummary Audit(JsonObject[] train, JsonObject[] heldout, string[]? roots = null) =>
        LeakageAudit.Run(new([work.Corpus("t", train)], [work.Corpus("h", heldout)], work.Out) { Roots = roots ?? [] });

    private List<string> Leaks()
    {
        using var csv = CsvReader.Create(File.OpenRead(Path.Combine(work.Out, LeakageAudit.LeaksFile)));
        var leaks = new List<string>();
        while (csv.Read())
        {
            leaks.Add(
                string.Join(
                    '|',
                    new[]
                    {
                        "level",
                        "trivial",
                        "train_file",
                        "train_line",
                        "train_goal",
                        "heldout_file",
                        "heldout_line",
                    }.Select(name => csv.GetString(name))
                )
            );
        }

        return leaks;
    }
}
