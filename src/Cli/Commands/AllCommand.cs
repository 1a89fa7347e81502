using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class AllCommand
{
    private static readonly Switch RequireLean = new(
        "--require-lean",
        "Exit with 3 rather than use saved outputs or skip a stage for want of Lean."
    );
    private static readonly CountFlag Limit = new("--limit", "Take only the first N files of each corpus.");
    private static readonly Flag<Executor> ExecutorName = new(
        "--executor",
        "local|slurm",
        "Where the stages that need Lean run."
    );
    private static readonly CountFlag Workers = new(
        "--workers",
        "Lean workers. Default: from cores and memory; on Slurm, one for each CPU of a task."
    );
    private static readonly Switch Released = new("--released", "Take every corpus that has shards as released.");
    private static readonly Switch SpliceOnly = new("--splice-only", "In replay, check spans and hashes without Lean.");
    private static readonly Switch Save = new(
        "--save",
        "Make this run's results the manifest's saved outputs. Implies --require-lean."
    );

    public static Command Create() =>
        new Subcommand(
            "all",
            "Shorten, replay, audit, curate and report, as a manifest says. Run it again to resume.",
            "repro all --out out",
            RunAsync
        )
        {
            ManifestOptions.Manifest,
            CommonOptions.Out,
            RequireLean,
            LeanOptions.NoSandbox,
            ManifestOptions.Only,
            Limit,
            ManifestOptions.DryRun,
            ExecutorName,
            Workers,
            LeanOptions.ProjectRoot,
            ManifestOptions.Data,
            Released,
            SpliceOnly,
            Save,
            CommonOptions.Json,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (parsed.GetValue(ManifestOptions.DryRun))
        {
            Print(await Runner.RehearseAsync(Options(parsed), cancel), parsed);
            return ExitCode.Done;
        }

        var file = await Runner.RunAsync(Options(parsed), cancel);
        Print(file, parsed);
        return file.Stages.Any(stage => stage.CheckFailed) ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void Print(Rehearsal rehearsal, ParseResult parsed)
    {
        var stages = rehearsal.Stages.Select(stage => new
        {
            stage.Name,
            stage.Status,
            stage.Reason,
        });
        var result = new
        {
            DryRun = true,
            stages,
            rehearsal.Missing,
            rehearsal.Advice,
        };
        Terminal.Print(parsed, result, _ =>
        {
            Terminal.PrintTable(
                stages,
                ("stage", stage => stage.Name),
                ("would", stage => Would(stage.Status)),
                ("why", stage => stage.Reason)
            );
            foreach (var lack in rehearsal.Missing.Concat(rehearsal.Advice))
            {
                Console.WriteLine($"Missing: {lack}");
            }
        });
    }

    private static string Would(StageStatus status) =>
        status switch
        {
            StageStatus.Ran => "run",
            StageStatus.Cached => "stay as it is",
            StageStatus.Saved => "use saved outputs",
            _ => "be skipped",
        };

    private static RunOptions Options(ParseResult parsed) =>
        ManifestOptions.Read(parsed) with
        {
            Limit = parsed.GetValue(Limit),
            RequireLean = parsed.GetValue(RequireLean),
            NoSandbox = parsed.GetValue(LeanOptions.NoSandbox),
            Released = parsed.GetValue(Released),
            SpliceOnly = parsed.GetValue(SpliceOnly),
            Save = parsed.GetValue(Save),
            Executor = parsed.GetValue(ExecutorName),
            Workers = parsed.GetValue(Workers),
            NodeCommand = ThisTool(),
        };

    /// <summary>This very build of the tool, whether it was started by <c>dotnet</c> or by its own launcher.</summary>
    private static string[] ThisTool() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(AllCommand).Assembly.Location]
            : [Environment.ProcessPath!];

    private static void Print(RunFile file, ParseResult parsed)
    {
        Terminal.Print(parsed, file, _ => PrintStages(file, parsed.OutFolder));

        foreach (var advice in file.Advice)
        {
            Terminal.Say($"Not everything was computed in this run. {advice}");
        }

        foreach (var stage in file.Stages.Where(stage => stage.CheckFailed))
        {
            Terminal.Say($"The check of {stage.Name} failed: {stage.Result}.");
        }
    }

    private static void PrintStages(RunFile file, string outFolder)
    {
        Terminal.PrintTable(
            file.Stages,
            ("stage", stage => stage.Name),
            ("status", stage => Json.NameOf(stage.Status)),
            ("result", stage => stage.Status == StageStatus.Skipped ? stage.Reason : stage.Result)
        );

        var report = file.Stages[^1];
        if (report is { Name: "report", Status: not StageStatus.Skipped })
        {
            Console.WriteLine($"Report: {Path.Combine(outFolder, ReportStage.Page)}");
        }
    }
}
