using LeanPolish.Core;

namespace LeanPolish.Replay;

public enum Health
{
    Found,
    Missing,

    /// <summary>Absent, but only some uses need it.</summary>
    Optional,
}

public sealed record Finding(string Name, Health Status, string Detail, string Remedy = "");

/// <summary>Looks for the programs that the tool starts.</summary>
public static class Checkup
{
    public static async Task<IReadOnlyList<Finding>> RunAsync(
        string? projectRoot,
        string near,
        Action<string> say,
        CancellationToken cancel
    ) =>
        [
            .. await LeanAsync(projectRoot, near, say, cancel),
            Program("elan", "installs pinned versions of Lean", Toolchain.HowToInstall),
            Program("git", "lets Lake fetch Mathlib", "On Debian: apt install git."),
            await Sandbox.WorksAsync(cancel)
                ? new("bubblewrap", Health.Found, "replay runs in a sandbox")
                : new(
                    "bubblewrap",
                    Health.Optional,
                    "replay runs without a sandbox",
                    "On Debian: apt install bubblewrap."
                ),
            Program("sbatch", "is for --executor slurm", "Run on a login node of the cluster."),
        ];

    private static Finding Program(string name, string use, string remedy) =>
        Programs.OnPath(name) is { } path
            ? new(name, Health.Found, path)
            : new(name, Health.Optional, $"it {use}", remedy);

    private static async Task<Finding[]> LeanAsync(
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

        var lean = new Finding("lean", Health.Found, $"{toolchain.Version} in {toolchain.Sysroot}");
        var mathlib = toolchain.MissingImports(SourceText.From("import Mathlib")).Any()
            ? new Finding("mathlib", Health.Optional, "Lean cannot import it", "Run `repro setup`.")
            : new(
                "mathlib",
                Health.Found,
                toolchain.Project is { } project ? $"{project.MathlibRevision} in {project.Root}" : "on LEAN_PATH"
            );
        try
        {
            await WorkerBuild.ObtainAsync(toolchain, say, cancel);
            return [lean, mathlib, new("worker", Health.Found, "built for this Lean")];
        }
        catch (WorkerUnavailableException error)
        {
            return
            [
                lean,
                mathlib,
                new("worker", Health.Missing, error.Message, "Run `repro setup` for a Lean on which it builds."),
            ];
        }
    }
}
