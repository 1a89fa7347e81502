namespace LeanPolish.Engine.Tests;

public sealed class WorkerPartSpecs : IDisposable
{
    private const string Wasteful =
        "theorem t (a b : Nat) (h : a < b) : a ≤ b := by\n  have spare : 1 ≤ 2 := by decide\n  exact Nat.le_of_lt (h) <;> omega\n";

    private readonly Scratch scratch = new();

    /// <summary>Each build takes a minute, so the quick share breaks all parts at once.</summary>
    public static TheoryData<string> Parts =>
        [string.Join(' ', WorkerSources.Bundled.Parts), .. Thoroughness.IsFull ? WorkerSources.Bundled.Parts : []];

    public void Dispose() => scratch.Dispose();

    [NeedsTheory("lean")]
    [MemberData(nameof(Parts))]
    public async Task Parts_that_do_not_compile_stop_no_verdict_and_no_pass(string names)
    {
        var parts = names.Split(' ');
        var build = await BuildWithBrokenAsync(parts.Select(WorkerSources.ModuleOf));
        var lean = new InstalledLean(build.Toolchain, new()) { Worker = build };
        var input = new ProofInput(scratch.Write("T.lean", Wasteful), "T.lean", "T.lean", "parts");

        Assert.Equal(parts, build.MissingParts.Keys);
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

    private async Task<WorkerBuild> BuildWithBrokenAsync(params IEnumerable<string> modules)
    {
        var whole = await WorkerBuild.ObtainAsync((await RealLean.GetAsync()).Toolchain, say: null, default);
        var broken = modules.ToDictionary(module => module, _ => "def broken := noSuchName");
        var texts = WorkerSources.Bundled.Texts.SetItems(broken);
        var build = whole with { Folder = scratch.PathOf("worker") };
        await build.InstallAsync(new(texts), whole.Folder, default);
        return build;
    }
}
