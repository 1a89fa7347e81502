namespace LeanPolish.Engine.Tests;

public sealed class WorkerPartSpecs : IDisposable
{
    private const string Wasteful =
        "theorem t (a b : Nat) (h : a < b) : a ≤ b := by\n  have spare : 1 ≤ 2 := by decide\n  exact Nat.le_of_lt (h) <;> omega\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Parts => [.. WorkerSources.Bundled.Parts];

    public void Dispose() => scratch.Dispose();

    [NeedsTheory("lean")]
    [MemberData(nameof(Parts))]
    public async Task A_part_that_does_not_compile_stops_no_verdict_and_no_pass(string part)
    {
        var build = await BuildWithBrokenAsync(WorkerSources.ModuleOf(part));
        var lean = new InstalledLean(build.Toolchain, new()) { Worker = build };
        var input = new ProofInput(scratch.Write("T.lean", Wasteful), "T.lean", "T.lean", "parts");

        Assert.Equal([part], build.MissingParts.Keys);
        Assert.All(await SelfTest.RunAsync(lean, default), check => Assert.Equal(Health.Found, check.Status));
        foreach (var profile in (Profile[])[Profile.Paper, Profile.Max])
        {
            using var slot = new WorkerSlot(lean);
            var options = new PolishOptions
            {
                Profile = profile,
                Fixpoint = true,
                ExactSites = 0,
            };
            var result = await FilePolisher.PolishAsync(slot, input, SourceText.From(Wasteful), options, default);
            Assert.DoesNotContain("spare", result.Shortened ?? $"spare: {result.Report.Error}");
        }
    }

    [NeedsFact("lean")]
    public Task A_core_that_does_not_compile_gives_no_worker() =>
        Assert.ThrowsAsync<WorkerUnavailableException>(() => BuildWithBrokenAsync("LeanPolish/Compat"));

    private async Task<WorkerBuild> BuildWithBrokenAsync(string module)
    {
        var whole = await WorkerBuild.ObtainAsync((await RealLean.GetAsync()).Toolchain, say: null, default);
        var texts = WorkerSources.Bundled.Texts.SetItem(module, "def broken := noSuchName");
        var build = whole with { Folder = scratch.PathOf("worker") };
        await build.InstallAsync(new(texts), whole.Folder, default);
        return build;
    }
}
