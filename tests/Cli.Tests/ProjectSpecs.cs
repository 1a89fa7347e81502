using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

/// <summary>Files that other files import, in a Lake project.</summary>
public sealed class ProjectSpecs : IDisposable
{
    private const string Lakefile = "name = \"p\"\ndefaultTargets = [\"Lib\"]\n[[lean_lib]]\nname = \"Lib\"\n";
    private const string Spare = "  have spare : 1 ≤ 2 := by decide\n";

    private readonly Scratch scratch = new();

    [NeedsFact("lake")]
    public async Task A_simp_lemma_does_not_become_an_rfl_lemma()
    {
        var project = Path.Combine(Places.Root, "tests", "Cli.Tests", "Cases", "project");
        foreach (var file in Directory.GetFiles(project, "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(project, file), await File.ReadAllTextAsync(file));
        }

        var result = await PolishAsync("Demo/A.lean", "--profile", "max", "--fixpoint", "--in-place", "--no-build");

        Assert.Equal((0, 1), (result.ExitCode, (int)result.Json["shortened"]!));
        Assert.Equal(0, await BuildAsync());
    }

    [NeedsFact("lake")]
    public async Task The_file_that_breaks_an_importer_is_put_back_and_the_others_stay()
    {
        const string watched = $"theorem watched : True := by\n{Spare}  trivial\n";
        scratch.Write("lakefile.toml", Lakefile);
        scratch.Write("Lib/Free.lean", $"theorem free : True := by\n{Spare}  trivial\n");
        scratch.Write("Lib/Watched.lean", watched);
        scratch.Write("Lib/Between.lean", "import Lib.Watched\n");
        scratch.Write("Lib/Unfinished.lean", "import Lib.Free\nexample : 1 = 2 := rfl\n");
        scratch.Write(
            "Lib.lean",
            """
            import Lib.Free
            import Lib.Between
            /--
            info: theorem watched : True :=
            have spare := of_decide_eq_true (id (Eq.refl true));
            True.intro
            -/
            #guard_msgs in #print watched

            """
        );
        Assert.Equal(0, await BuildAsync());

        var result = await PolishAsync(
            "Lib/Free.lean",
            scratch.PathOf("Lib/Watched.lean"),
            "--skip-phase1",
            "--in-place"
        );

        var putBack = Assert.Single(result.Json["put_back"]!.AsArray())!;
        Assert.Equal(
            (1, "Lib/Watched.lean", "Lib"),
            (result.ExitCode, (string)putBack["file"]!, (string)putBack["module"]!)
        );
        Assert.Contains("Lib.Unfinished does not build without the edits either", result.Error);
        Assert.Equal(watched, await File.ReadAllTextAsync(scratch.PathOf("Lib/Watched.lean")));
        Assert.DoesNotContain("spare", await File.ReadAllTextAsync(scratch.PathOf("Lib/Free.lean")));
    }

    [NeedsFact("lake")]
    public async Task A_stored_result_holds_until_something_that_the_file_imports_is_rebuilt()
    {
        scratch.Write("lakefile.toml", Lakefile);
        scratch.Write("Lib.lean", "import Lib.Middle\nimport Lib.Other\n");
        scratch.Write("Lib/Base.lean", "def one := 1\n");
        scratch.Write("Lib/Middle.lean", "import Lib.Base\n");
        scratch.Write("Lib/Other.lean", "def two := 2\n");
        scratch.Write("Lib/Top.lean", "import Lib.Middle\ntheorem t : one = 1 := rfl\n");
        Assert.Equal(0, await BuildAsync());
        async Task<int> CachedAfterRebuildOfAsync(string module)
        {
            File.SetLastWriteTimeUtc(scratch.PathOf($".lake/build/lib/lean/Lib/{module}.olean"), DateTime.UnixEpoch);
            return (int)(await PolishAsync("Lib/Top.lean")).Json["cached"]!;
        }

        await PolishAsync("Lib/Top.lean");

        Assert.Equal(1, await CachedAfterRebuildOfAsync("Other"));
        Assert.Equal(0, await CachedAfterRebuildOfAsync("Base"));
    }

    [NeedsFact("lake")]
    public async Task A_file_of_a_dependency_gets_that_packages_options_unless_a_flag_overrides_them()
    {
        scratch.Write("lakefile.toml", "name = \"p\"\n[[require]]\nname = \"dep\"\npath = \"dep\"\n");
        scratch.Write(
            "dep/lakefile.lean",
            "import Lake\nopen Lake DSL\npackage dep\nlean_lib Dep where leanOptions := #[⟨`autoImplicit, false⟩]\n"
        );
        scratch.Write("dep/Dep/Auto.lean", "theorem t : n = n + 0 := rfl\n");

        var own = await PolishAsync("dep/Dep/Auto.lean", "--project-root", scratch.Root);
        var overridden = await PolishAsync(
            "dep/Dep/Auto.lean",
            "--project-root",
            scratch.Root,
            "--lean-option",
            "autoImplicit=true"
        );

        Assert.Equal((1, 0), ((int)own.Json["failed"]!, (int)overridden.Json["failed"]!));
    }

    public void Dispose() => scratch.Dispose();

    private Task<ReproResult> PolishAsync(string file, params string[] more) =>
        ReproProcess.RunAsync(["polish", scratch.PathOf(file), .. more, "--out", scratch.PathOf("out"), "--json"]);

    private async Task<int> BuildAsync()
    {
        var lake = CliWrap.Cli.Wrap("lake").WithArguments("build").WithWorkingDirectory(scratch.Root);
        var result = await lake.WithValidation(CliWrap.CommandResultValidation.None).ExecuteBufferedAsync();
        return result.ExitCode;
    }
}
