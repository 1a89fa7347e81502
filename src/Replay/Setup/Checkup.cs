namespace LeanPolish.Replay;

internal enum Health
{
    Found,
    Missing,

    /// <summary>Absent, but only some uses need it.</summary>
    Optional,

    /// <summary>A verdict of the self-test is not what it should be.</summary>
    Wrong,
}

internal sealed record Diagnosis(string Name, Health Status, string Detail, string Remedy = "");

/// <summary>Looks for the programs that the tool starts.</summary>
internal static class Checkup
{
    public static async Task<IReadOnlyList<Diagnosis>> RunAsync(
        string? projectRoot,
        string near,
        Action<string> say,
        CancellationToken cancel
    ) =>
        [
            .. await LeanAsync(projectRoot, near, say, cancel),
            Program("elan", "installs pinned versions of Lean", Toolchain.HowToInstall),
            Program("git", "lets Lake fetch Mathlib", "On Debian: apt install git."),
            await SandboxAsync(cancel),
            Program("sbatch", "is for --executor slurm", "Run on a login node of the cluster."),
        ];

    private static Diagnosis Program(string name, string use, string remedy)
    {
        var path = Programs.OnPath(name);
        return path is null ? new(name, Health.Optional, $"it {use}", remedy) : new(name, Health.Found, path);
    }

    private static async Task<Diagnosis> SandboxAsync(CancellationToken cancel)
    {
        var works = await Sandbox.WorksAsync(cancel);
        return works
            ? new("bubblewrap", Health.Found, "replay runs in a sandbox")
            : new("bubblewrap", Health.Optional, "replay runs without a sandbox", "On Debian: apt install bubblewrap.");
    }

    private static async Task<Diagnosis[]> LeanAsync(
        string? projectRoot,
        string near,
        Action<string> say,
        CancellationToken cancel
    )
    {
        Toolchain toolchain;
        try
        {
            toolchain = await Toolchain.FindAsync(projectRoot, near, cancel);
        }
        catch (MissingToolException error)
        {
            return [new("lean", Health.Missing, "no working Lean was found", error.Message)];
        }

        var lean = new Diagnosis("lean", Health.Found, $"{toolchain.Version} in {toolchain.Sysroot}");
        return [lean, Mathlib(toolchain), .. await WorkerAsync(toolchain, say, cancel)];
    }

    private static Diagnosis Mathlib(Toolchain toolchain)
    {
        if (toolchain.MissingImports(SourceText.From("import Mathlib")).Any())
        {
            return new("mathlib", Health.Optional, "Lean cannot import it", "Run `repro setup`.");
        }

        var project = toolchain.Project;
        return new(
            "mathlib",
            Health.Found,
            project is null ? "on LEAN_PATH" : $"{project.MathlibRevision} in {project.Root}"
        );
    }

    private static async Task<Diagnosis[]> WorkerAsync(
        Toolchain toolchain,
        Action<string> say,
        CancellationToken cancel
    )
    {
        try
        {
            var build = await WorkerBuild.ObtainAsync(toolchain, say, cancel);
            var missing = build.MissingParts.Select(part => new Diagnosis(
                $"worker part {part.Key}",
                Health.Optional,
                $"it does not build, and is left out: {part.Value}",
                "docs/limits.md says what needs it."
            ));
            return [new("worker", Health.Found, "built for this Lean"), .. missing];
        }
        catch (WorkerUnavailableException error)
        {
            return [new("worker", Health.Missing, error.Message, "Run `repro setup` for a Lean on which it builds.")];
        }
    }
}
