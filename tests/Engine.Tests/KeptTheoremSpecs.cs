namespace LeanPolish.Engine.Tests;

/// <summary>
/// Which later theorems the engine's check elaborates again. The checks get too few heartbeats for <c>slow</c>, so it
/// has an error if it is elaborated.
/// </summary>
public sealed class KeptTheoremSpecs : IDisposable
{
    private const long Few = 100;
    private const string Helper = "private theorem helper (n : Nat) : 0 < n + 1 := Nat.succ_pos n\n";
    private const string Quick = "theorem quick : 0 < 2 := by decide\n";
    private const string Other = "theorem other : 1 < 2 := by decide\n";

    private const string Slow = """
        theorem slow (a b c d e : Nat) (h : a / 3 + b % 7 ≤ c - d) (k : c / 5 = e % 11 + d) (l : e - a = b - c) :
            a / 3 ≤ c ∧ b % 7 ≤ c ∧ d ≤ c ∧ (e ≤ a ∨ c < b) ∧ min a b ≤ max a e
              ∧ d / 2 ≤ c / 5 := by
          simp only [Nat.min_def, Nat.max_def]
          grind

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsTheory("lean")]
    [InlineData(Helper, "")]
    [InlineData(Helper, "private theorem helper n : 0 < n + 1 := Nat.succ_pos n\n")]
    [InlineData(Quick, "theorem quick : 0 < 2 := Nat.succ_pos 1\n")]
    public async Task They_are_kept_after_a_removal_a_rewording_or_a_new_proof(string before, string after)
    {
        const string Rest = $"{Slow}#print axioms slow\n";

        Assert.Empty(await ErrorsAsync(before + Rest, after + Rest));
    }

    [NeedsTheory("lean")]
    [InlineData(Helper, "private theorem helper (n : Nat) : 0 < n + 2 := Nat.succ_pos _\n")]
    [InlineData($"@[simp] {Helper}", "")]
    [InlineData($"{Helper}theorem user : 0 < 2 := helper 1\n", "theorem user : 0 < 2 := helper 1\n")]
    [InlineData("theorem matching : ∀ n : Nat, 0 < n + 1\n  | 0 => by decide\n  | _ + 1 => Nat.succ_pos _\n", "")]
    public async Task They_are_elaborated_again_where_they_could_notice(string before, string after)
    {
        var errors = await ErrorsAsync(before + Slow, after + Slow);

        Assert.Contains(errors, error => error.Offset > after.Length);
    }

    [NeedsFact("lean")]
    public async Task A_removed_theorem_cannot_be_cited_afterwards()
    {
        var citing = Quick.Replace("by decide", "helper 1", StringComparison.Ordinal);

        var errors = await ErrorsAsync(Helper + Other + Quick, Other + citing, adopted: Other + Quick);

        Assert.Contains("helper", Assert.Single(errors).Message, StringComparison.Ordinal);
    }

    [NeedsFact("lean")]
    public async Task A_removed_theorem_can_be_declared_again() =>
        Assert.Empty(await ErrorsAsync(Helper + Other + Quick, Other + Quick + Helper, adopted: Other + Quick));

    [NeedsFact("lean")]
    public async Task A_theorem_that_a_search_finds_is_missed_once_it_is_removed()
    {
        const string Predicate = "inductive P : Nat → Prop | zero : P 0 | next {n} : P n → P (n + 1)\n";
        const string Found = "theorem found (n : Nat) : P n := Nat.rec .zero (fun _ => .next) n\n";
        const string Searching = "theorem searching (n : Nat) : P n := by exact?\n";

        Assert.NotEmpty(await ErrorsAsync(Predicate + Found + Searching, Predicate + Searching));
    }

    private async Task<IReadOnlyList<Problem>> ErrorsAsync(string source, string edited, string? adopted = null)
    {
        var lean = await RealLean.GetAsync();
        using var slot = new WorkerSlot(lean);
        var module = lean.ModuleAt(scratch.Write("T.lean", source));
        var document = new LeanDocument(slot, module, SourceText.From(source), TimeSpan.FromMinutes(5), recheck: false);
        Assert.Empty((await document.OpenAsync(default)).Errors);
        if (adopted is not null)
        {
            Assert.Empty((await document.AdoptAsync(SourceText.From(adopted), default)).Errors);
        }

        return (await document.CheckAsync(SourceText.From(edited), Few, whole: true, default)).Errors;
    }
}
