namespace LeanPolish.Replay.Tests;

/// <summary>Faulty statements, and sound ones that look like them.</summary>
public sealed class VetSpecs : IDisposable
{
    private static readonly string Suspects = Path.Combine(Places.Root, "examples", "vet", "statements.jsonl");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Each_suspect_gets_its_finding_and_the_evidence_passes_verify()
    {
        var findings = await VetAsync(Suspects);
        var evidence = await ProofVerifier.RunAsync(
            [scratch.PathOf("out/evidence")],
            scratch.PathOf("checked"),
            new(),
            default
        );

        Assert.All(RowReader.Read(Suspects), row =>
        {
            var kinds = findings[row.Text("id")].Select(finding => finding.Text("kind")).Except(["trivial"]);
            Assert.Contains(row.Text("expect"), kinds.DefaultIfEmpty(""));
        });
        Assert.Equal((2, 2), (evidence.Total, evidence.Passed));
        Assert.Contains("<mark>n - 1</mark>", File.ReadAllText(scratch.PathOf("out/findings.html")));
    }

    [NeedsFact("lean")]
    public async Task Guards_are_looked_for_and_what_is_not_examined_is_named()
    {
        var file = scratch.Write(
            "Problems.lean",
            """
            def twice (n : Nat) := 2 * n
            theorem exact (n : Nat) : twice (n * (n + 1) / 2) = n * (n + 1) := sorry
            theorem guarded (f : Nat → Nat) : ∀ n, 0 < n → f n = f (n - 1) := sorry
            theorem power (n : Nat) : 7 ∣ 2 ^ n - 1 → 3 ∣ n := sorry
            theorem shifted (f : Rat → Rat) (x : Rat) (h : x ≠ 1) : f (1 / (x - 1)) = 1 := sorry
            theorem absurd_on_purpose (n : Nat) (h : n < 0) : False := sorry
            theorem junk (f : Rat → Rat) (x : Rat) (k : Nat) : f (1 / x) = 1 := sorry
            theorem wrong (a b : Int) (h : a < b) : a * a < b * b := sorry
            theorem unknown : Nat.nowhere = 1 := sorry
            def data : Nat := sorry
            """
        );

        var findings = await VetAsync(file);

        Assert.Equal(
            ["absurd_on_purpose trivial", "junk junk_value unused", "wrong false", "unknown broken", "data unchecked"],
            findings.Select(of => string.Join(' ', of.Select(finding => finding.Text("kind")).Prepend(of.Key)))
        );
    }

    [NeedsFact("lean")]
    public async Task A_subtraction_is_reported_if_values_stop_it_at_zero_or_none_can_be_tried()
    {
        var file = scratch.Write(
            "Problems.lean",
            """
            opaque p : Nat → Prop
            theorem never (n : Nat) : p (2 ^ (n + 1) - (n + 2)) := sorry
            theorem large (n : Nat) : p (500 - n) := sorry
            theorem free (f : Nat → Nat) : p (f 1 - f 2) := sorry
            theorem pinned (f : Nat → Nat) (h : f 2 = 5) : p (f 1 ^ f 2 - f 1) := sorry
            theorem list (l : List Nat) : p (l.length - 1) := sorry
            theorem joined (m n : Nat) (h : p m ∧ 2 ^ n ≠ 1) : p (n * n * n - 1) := sorry
            theorem applied (f : Nat → Nat) (h : ∀ n, f n = 2 * n - 1) : p (f 4) := sorry
            theorem lambda (f : Nat → Nat) (h : f = fun n => n - 1) : ∀ n > 0, p (f n) := sorry
            theorem atZero (f : Nat → Nat) (h : ∀ n, f n = 2 * n - 1) : p (f 0) := sorry
            theorem passed (f : Nat → Nat) (h : ∀ n, f n = 2 * n - 1) : p (Nat.repeat f 2 4) := sorry
            """
        );

        var findings = await VetAsync(file);

        var truncated = findings.Where(of => of.Any(finding => finding.Text("kind") == "truncation"));
        Assert.Equal(["large", "free", "list", "atZero", "passed"], truncated.Select(of => of.Key));
    }

    [NeedsFact("lean")]
    public async Task A_limit_looks_only_at_large_arguments()
    {
        var file = scratch.Write(
            "Problems.lean",
            """
            opaque Filter.atTop {α : Type} [LE α] : List α
            opaque Filter.Tendsto {α β : Type} (f : α → β) (along : List α) (limit : β) : Prop
            theorem large : Filter.Tendsto (fun n : Nat => n - 1) Filter.atTop 0 := sorry
            theorem always : Filter.Tendsto (fun n : Nat => 1 - n) Filter.atTop 0 := sorry
            theorem other : Filter.Tendsto (fun n : Nat => n - 1) [] 0 := sorry
            """
        );

        Assert.Equal(["always", "other"], (await VetAsync(file)).Select(of => of.Key));
    }

    [NeedsFact("lean")]
    public async Task A_hypothesis_may_give_a_value_or_be_false_on_its_own()
    {
        var file = scratch.Write(
            "Problems.lean",
            """
            theorem valued (n : Nat) (h : n = 100) : n ^ 3 % 7 = 2 := sorry
            theorem divides (k : Nat) (h : ∀ n : Nat, n ∣ 14) : k ^ 2 = 24 := sorry
            """
        );

        var findings = await VetAsync(file);

        Assert.Equal("It is false for n = (100 : Nat).", findings["valued"].Single().Text("message"));
        Assert.Equal("vacuous", findings["divides"].Single().Text("kind"));
    }

    [NeedsFact("lean")]
    public async Task Verify_gives_the_score_with_and_without_faulty_problems()
    {
        await VetAsync(Suspects);
        Json.WriteLines(
            scratch.PathOf("samples.jsonl"),
            "vacuous sound"
                .Split(' ')
                .Select(id => new { Id = id, Code = "theorem x : True := trivial" })
                .Concat("vacuous sound".Split(' ').Select(id => new { Id = id, Code = "omega" }))
        );
        var options = new VerifyOptions { Statements = [Suspects], Findings = scratch.PathOf("out") };

        var summary = await ProofVerifier.RunAsync(
            [scratch.PathOf("samples.jsonl")],
            scratch.PathOf("scored"),
            options,
            default
        );

        Assert.Equal((2, 5), (summary.Solved, summary.Problems));
        Assert.Equal((1, 2), (summary.WithoutFindings!.Solved, summary.WithoutFindings.Problems));
    }

    private async Task<ILookup<string, Row>> VetAsync(string path)
    {
        await Vetter.RunAsync([path], scratch.PathOf("out"), new(), default);
        return RowReader.Read(scratch.PathOf("out/findings.jsonl")).ToLookup(row => row.Text("id"));
    }
}
