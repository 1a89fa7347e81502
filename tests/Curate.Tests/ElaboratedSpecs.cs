using LeanPolish.Replay;

namespace LeanPolish.Curate.Tests;

public sealed class ElaboratedSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Lean_joins_exactly_the_random_statements_that_the_parser_joins()
    {
        var random = new Random(17);
        var texts = new List<string>();
        for (var drawn = 0; drawn < 60; drawn++)
        {
            var statement = drawn % 2 == 0 ? RandomStatement.Draw(random) : RandomStatement.Draw(random).Anchored();
            texts.AddRange([statement.Write(random), statement.Write(random)]);
            texts.AddRange(drawn % 2 == 0 ? [] : [statement.Changed(random).Write(random)]);
        }

        var keys = await KeysAsync(texts);

        Assert.DoesNotContain(null, keys.Values);
        Assert.Equal(
            texts.GroupBy(CanonicalStatement.KeyOf).Select(same => same.ToList()),
            texts.GroupBy(text => keys[text]).Select(same => same.ToList())
        );
    }

    [NeedsFact("lean")]
    public async Task Lean_sees_through_notation_variables_and_inferred_types()
    {
        const string Plain = "theorem t (a b : Nat) (h : a < b) : Nat.gcd a b + 1 ≤ b := sorry";
        string[] same =
        [
            "open Nat\nvariable (b : Nat)\ninfixl:70 \" ⊓ \" => gcd\ntheorem u : ∀ a, b > a → a ⊓ b + 1 ≤ b := by omega",
            "namespace N\ndef next (n : Nat) := n + 1\nexample {b a : Nat} : a < b → LE.le (next (a.gcd b)) b := sorry",
        ];
        const string Other = "theorem t (a b : Nat) (h : b < a) : Nat.gcd a b + 1 ≤ b := sorry";
        const string Refused = "theorem t (a : ℝ) : a = a := sorry";

        var keys = await KeysAsync([Plain, .. same, Other, Refused]);
        var summary = LeakageAudit.Run(
            new([new("t", scratch.PathOf("a.jsonl"))], [new("h", scratch.Write("h.lean", Plain))], scratch.Root)
            {
                Keys = [scratch.Root],
            }
        );

        Assert.All(same, text => Assert.Equal(keys[Plain], keys[text]));
        Assert.NotEqual(keys[Plain], keys[Other]);
        Assert.Null(keys[Refused]);
        var overlap = summary.Overlaps.Single(overlap => overlap.Level == LeakageLevel.Elaborated);
        Assert.Equal((2, 1), (overlap.SizeTrain, overlap.Intersection));
        Assert.Contains("Theorems of t without an elaborated key: 1 of 5.", summary.Notes);
    }

    private async Task<Dictionary<string, string?>> KeysAsync(List<string> texts)
    {
        Json.WriteLines(scratch.PathOf("a.jsonl"), texts.Select(code => new { code }));
        var theorems = LeakageAudit.TheoremsOf([new("a", scratch.PathOf("a.jsonl"))], [], new()).ToList();
        var summary = await ElaboratedKeys.WriteAsync(theorems, scratch.Root, new(), CancellationToken.None);
        var keys = RowReader
            .Read(summary.Output)
            .ToDictionary(row => row.Text("statement_sha256"), row => (string?)row.Fields["key"]);
        return texts.Zip(theorems).ToDictionary(pair => pair.First, pair => keys[pair.Second.Fingerprint]);
    }
}
