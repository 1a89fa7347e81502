using CsCheck;

namespace LeanPolish.Core.Tests;

/// <summary>Rows and Lean source are scanned in blocks, which must give what reading them character by character gives.</summary>
public sealed class TheoremScanSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Rows_are_taken_decoded_and_refused_as_the_JSON_library_does()
    {
        string[] right =
        [
            "a",
            "ℝ",
            "𝓝",
            "some longer text ",
            @"\n",
            @"\\",
            "\\\"",
            @"\/",
            @"\b\f\t",
            @"\u2115",
            @"\ud835\udcdd",
        ];
        string[] wrong = ["\"", "\\", "\t", @"\x", @"\u12", @"\ud835", "\", ", "}"];
        string[] others =
        [
            "null",
            "true",
            "false",
            "0",
            "120",
            "-1.5e3",
            "[1]",
            "{}",
            "01",
            "nul",
            "truer",
            "1,",
            "1}",
            "1} ",
            "",
        ];
        var piece = Gen.Frequency((20, OneOf(right)), (1, OneOf(wrong)));
        var row = Gen.Select(piece.Array[0, 12], OneOf(others), OneOf(["", " ", "  "]), (pieces, other, gap) =>
            $$"""{"formal_statement":{{gap}}"theorem t : p",{{gap}}"name":"<{{string.Concat(pieces)}}>","n":{{other}}}"""
        );
        row.Array[3000]
            .Seeded()
            .Sample(
                rows =>
                {
                    var table = scratch.PathOf("rows.jsonl");
                    File.WriteAllLines(table, rows);
                    var (expectedBad, bad) = (new List<BadRow>(), new List<BadRow>());
                    var expected = TableReader
                        .Read(table, expectedBad.Add)
                        .Select(parsed => (string?)parsed.Fields["name"])
                        .ToList();

                    var file = TheoremFile.Find(table, new() { OnBadRow = bad.Add }).Single();

                    Assert.Equal(expected, file.Rows().Select(read => read.Id).ToList());
                    Assert.Equal(expectedBad.Select(line => line.Line), bad.Select(line => line.Line));
                    Assert.InRange(bad.Count, 500, 2500);
                },
                iter: 1,
                threads: 1
            );
    }

    [Theory]
    [InlineData(": a - b / c = d")]
    [InlineData("(h : f (x := 1) = ⟨y, {z := 2}⟩) ⦃n : ℕ⦄ : s[i] = 0")]
    [InlineData(": /- theorem u : ( := -/ p -- lemma v := \n ∧ q")]
    [InlineData(": let x := 1; Nat.theorem x = Alemma + h₀def + x'example")]
    [InlineData(": \"theorem (\" = «def )» ++ '('")]
    public void A_signature_ends_at_its_proof_wherever_it_starts(string signature)
    {
        for (var gap = 1; gap <= 40; gap++)
        {
            var spaced = $"{signature[0]}{new string(' ', gap)}{signature[1..]}";

            var outline = LeanOutline.Of($"theorem t {spaced} := by simp\nlemma last : q := r");

            Assert.Equal(
                [$"theorem t {spaced}", "lemma last : q"],
                outline.Problems.Select(problem => problem.Statement)
            );
        }
    }

    private static Gen<string> OneOf(string[] texts) => Gen.Int[0, texts.Length - 1].Select(at => texts[at]);
}
