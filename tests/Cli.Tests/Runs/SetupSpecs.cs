using LeanPolish.Replay;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class SetupSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task The_paper_needs_two_projects_and_without_elan_nothing_is_written()
    {
        var planned = await ReproProcess.RunAsync(WithoutLean(Repro("setup", "paper", "--dry-run", "--json")));
        var refused = await ReproProcess.RunAsync(WithoutLean(Repro("setup", "paper")));

        Assert.Equal(
            [
                (scratch.PathOf("data"), "leanprover/lean4:v4.21.0"),
                (scratch.PathOf("data/lean-4.22"), "leanprover/lean4:v4.22.0"),
            ],
            planned.Json["projects"]!.AsArray().Select(project => ($"{project!["folder"]}", $"{project["toolchain"]}"))
        );
        Assert.Equal(3, refused.ExitCode);
        Assert.Contains("elan", refused.Error);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public async Task Another_project_is_left_alone()
    {
        var lakefile = scratch.Write("lakefile.toml", "name = \"mine\"\n");

        await Assert.ThrowsAsync<InputException>(() =>
            new ProjectSetup(scratch.Root, "leanprover/lean4:v4.21.0", null).RunAsync(_ => { }, default)
        );

        Assert.Equal("name = \"mine\"\n", File.ReadAllText(lakefile));
    }

    /// <summary>It pins the Lean that is already here and no Mathlib, so nothing is downloaded.</summary>
    [NeedsFact("lean", "lake")]
    public async Task Lake_accepts_the_project_and_doctor_finds_it()
    {
        var version = (
            await Toolchain.FindAsync(null, Path.Combine(Places.Root, "manifests", "quick"), default)
        ).Version;
        scratch.Write("proofs/a.lean", "example : True := trivial\n");
        scratch.Write(
            "m.toml",
            $"lean = {{ toolchain = \"leanprover/lean4:v{version}\", project = \"project\" }}\ncorpus = [{{ name = \"mine\", path = \"proofs\" }}]\n"
        );

        var setup = await ReproProcess.RunAsync(Repro("setup", "m.toml"));
        var doctor = await ReproProcess.RunAsync(Repro("doctor", "m.toml", "--project-root", "project", "--json"));

        Assert.True(setup.ExitCode == 0, setup.Error);
        Assert.True(File.Exists(scratch.PathOf("project/lake-manifest.json")));
        Assert.Equal(
            (0, $"1 files, Lean {version}"),
            (doctor.ExitCode, $"{doctor.Json["checks"]!.AsArray()[^1]!["detail"]}")
        );
    }

    public void Dispose() => scratch.Dispose();

    private CliWrap.Command Repro(params string[] arguments) =>
        ReproProcess.Command(arguments).WithWorkingDirectory(scratch.Root);
}
