using System.CommandLine;
using LeanPolish.Core;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new Command(
            "doctor",
            CommonOptions.Describe(
                "Say what a manifest needs, what this machine has, and how to get the rest.",
                "repro doctor paper"
            )
        )
        {
            ManifestOptions.Manifest,
            ManifestOptions.Data,
            LeanOptions.ProjectRoot,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using var scratch = new ScratchFolder();
        var options = ManifestOptions.Read(parsed);
        var manifest = new ManifestSource(options).ReadAside(scratch.Path);
        var run = new RunRequest(manifest, options with { Out = scratch.Path });
        List<Finding> findings =
        [
            new(
                "machine",
                Health.Found,
                $"{Environment.ProcessorCount} cores, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 30} GiB: {RunOptions.DefaultWorkers} workers by default"
            ),
            .. await Checkup.RunAsync(
                run.ProjectRoot,
                Directory.Exists(manifest.Data) ? manifest.Data : ".",
                Terminal.Say,
                cancel
            ),
        ];
        foreach (var entry in manifest.File.Corpus)
        {
            findings.Add(FindingOf(manifest, (await CorpusPlan.OfAsync(run, entry, cancel)).First()));
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(new { Checks = findings });
        }
        else
        {
            Terminal.PrintTable(
                ["what", "status", "detail", "remedy"],
                findings.Select(finding =>
                    new[] { finding.Name, Json.NameOf(finding.Status), finding.Detail, finding.Remedy }
                )
            );
        }

        return findings.Exists(finding => finding.Status == Health.Missing) ? ExitCode.MissingTool : ExitCode.Done;
    }

    private static Finding FindingOf(Manifest manifest, CorpusPlan plan) =>
        plan switch
        {
            { Missing: { } missing } => new(
                $"corpus {plan.Name}",
                Health.Missing,
                "its inputs are absent or not as expected",
                missing
            ),
            { Inputs: null } => new(
                $"corpus {plan.Name}",
                Health.Optional,
                plan.Corpus.Entry.Unavailable ?? "its proofs are absent",
                $"Put its proofs in {manifest.PathOf(plan.Corpus.Entry.Path)}."
            ),
            { NoLean: var (reason, remedy) } => new(
                $"corpus {plan.Name}",
                Health.Missing,
                $"{plan.Inputs.Proofs.Count} files, but {reason}",
                remedy
            ),
            _ => new($"corpus {plan.Name}", Health.Found, $"{plan.Inputs.Proofs.Count} files, {plan.LeanName}"),
        };
}
