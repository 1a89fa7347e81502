namespace LeanPolish.Pipeline;

/// <summary>What a run would do.</summary>
/// <param name="Stages">Each stage with the status that it would get.</param>
/// <param name="Missing">Inputs whose absence would stop the run.</param>
/// <param name="Advice">How to get the Lean that stages lack.</param>
public sealed record Rehearsal(
    IReadOnlyList<StageRecord> Stages,
    IReadOnlyList<string> Missing,
    IReadOnlyList<string> Advice
);

/// <summary>Runs a manifest, as <c>repro all</c> does.</summary>
public static class Runner
{
    /// <summary>Carries out every stage whose folder is not up to date.</summary>
    /// <returns>The content of <c>run.json</c>.</returns>
    /// <exception cref="InputException">The manifest, an input or an option is wrong.</exception>
    /// <exception cref="MissingToolException">The machine lacks what the options require.</exception>
    public static async Task<RunFile> RunAsync(RunOptions options, CancellationToken cancel = default)
    {
        var source = new ManifestSource(options);
        var run = new RunRequest(source.Read(), options);
        if (options.Save && !CanSave(source, run))
        {
            throw new InputException(
                "--save needs a manifest file that sets `saved`, and a whole run. "
                    + "Name such a file, without --limit or --splice-only."
            );
        }

        using var output = new OutputFolder(run.Out, "all");
        run.Output = output;
        source.Unpack(run.Manifest, output);

        var planned = await PlannedRun.PlanAsync(run, cancel);
        var file = await planned.RunAsync(cancel);
        if (options.Save)
        {
            planned.Save();
        }

        return file;
    }

    /// <summary>Says what <see cref="RunAsync"/> would do, and writes nothing to the run's folder.</summary>
    public static async Task<Rehearsal> RehearseAsync(RunOptions options, CancellationToken cancel = default)
    {
        using var scratch = new ScratchFolder();
        var manifest = new ManifestSource(options).ReadAside(scratch.Path);
        var run = new RunRequest(manifest, options) { Tables = Path.Combine(scratch.Path, "tables") };

        var planned = await PlannedRun.PlanAsync(run, cancel);
        return new(planned.Rehearse(), planned.Missing, planned.Advice);
    }

    private static bool CanSave(ManifestSource source, RunRequest run) =>
        !source.IsBundled && run.Manifest.File.Saved is not null && run.Options.Limit is null && !run.Replay.SpliceOnly;
}
