using LeanPolish.Replay;

namespace LeanPolish.Curate.Tests;

public sealed class ConfirmSpecs : IDisposable
{
    private const string Unknown = "(f : Nat → Nat) (a b : Nat)";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SandboxFact]
    public void Lean_marks_a_pair_only_if_one_theorem_was_needed_for_the_other()
    {
        (string Train, string Heldout, string Verdict)[] pairs =
        [
            (
                $"theorem t {Unknown} (h : 0 < a ∧ 0 < b) : f a < f b",
                $"theorem t {Unknown} (g : 1 ≤ b) (h : a ≠ 0) : f b > f a",
                "equivalent"
            ),
            (
                $"namespace N\nabbrev one := 1\ntheorem t {Unknown} : f a = one",
                $"theorem t {Unknown} (h : a < 5) : f a = 1",
                "implies"
            ),
            ($"theorem t {Unknown} : f a < f b", $"theorem t {Unknown} : f (a * a) = 7 * f b", "unproved"),
            ("theorem t : 2004 % 12 = 0", "theorem t : 4 % 2 = 0", "unproved"),
            ("theorem t (a : Nat) : a + 0 = a", "theorem t : ∀ b : Nat, (b + 0) = b", "equivalent"),
            ("theorem t : 1 = 2", $"theorem t {Unknown} : f a < f b + 9 * f b", "unproved"),
            ("theorem t : Missing 1", $"theorem t {Unknown} : f a = b", "unproved"),
        ];

        // The ids make each pair a match at the source level.
        RowSource Side(string name, IEnumerable<string> theorems)
        {
            var rows = theorems.Select(
                (theorem, at) => new { id = $"imo_1990_p{at + 1}", code = $"{theorem} := sorry" }
            );
            Json.WriteLines(scratch.PathOf($"{name}.jsonl"), rows);
            return new(name, scratch.PathOf($"{name}.jsonl"));
        }

        var (train, heldout) = (
            Side("t", pairs.Select(pair => pair.Train)),
            Side("h", pairs.Select(pair => pair.Heldout))
        );
        var summary = LeakageAudit.Run(
            new([train], [heldout], scratch.PathOf("out"))
            {
                Levels = [LeakageLevel.Source],
                Confirm = found =>
                    Equivalence.ConfirmAsync(found, new() { Jobs = 1 }, default).GetAwaiter().GetResult(),
            }
        );

        var rows = TableReader.Read(scratch.PathOf("out/confirmed.csv")).ToList();
        Assert.Equal(pairs.Select(pair => pair.Verdict), rows.Select(row => row.Text("verdict")));
        Assert.Equal("true", rows[1].Text("train_implies_heldout"));
        Assert.Contains("Missing", Assert.Single(rows, row => row.Text("error") != "").Text("error"));
        Assert.Equal(2, summary.Confirmed!["equivalent"]);
        Assert.Contains("Lean: equivalent", File.ReadAllText(scratch.PathOf("out/leaks.html")));
    }
}
