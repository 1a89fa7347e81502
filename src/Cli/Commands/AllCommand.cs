using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class AllCommand
{
    private static readonly Option<bool> RequireLean = new("--require-lean")
    {
        Description = "Exit with 3 rather than use saved outputs or skip a stage for want of Lean.",
    };
    private static readonly Option<int?> Limit = LeanOptions.Positive(
        "--limit",
        "Take only the first N files of each corpus."
    );
    private static readonly Option<Executor> ExecutorName = new("--executor")
    {
        Description = "Where the stages that need Lean run.",
        HelpName = "local|slurm",
    };
    private static readonly Option<int?> Workers = LeanOptions.Positive(
        "--workers",
        "Lean workers. Default: from cores and memory; on Slurm, one for each CPU of a task."
    );
    private static readonly Option<bool> Released = new("--released")
    {
        Description = "Take every corpus that has shards as released.",
    };
    private static readonly Option<bool> SpliceOnly = new("--splice-only")
    {
        Description = "In replay, check spans and hashes without Lean.",
    };
    private static readonly Option<bool> Save = new("--save")
    {
        Description = "Make this run's results the manifest's saved outputs. Implies --require-lean.",
    };

    public static Command Create()
    {
        var command = new Command(
            "all",
            CommonOptions.Describe(
                "Shorten, replay, audit, curate and report, as a manifest says. Run it again to resume.",
                "repro all --out out"
            )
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
        command.SetAction(
            (parsed, cancel) =>
                parsed.GetValue(ManifestOptions.DryRun) ? RehearseAsync(parsed, cancel) : RunAsync(parsed, cancel)
        );
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var file = await Runner.RunAsync(Options(parsed), cancel);
        Print(file, parsed);
        return file.Stages.Any(stage => stage.CheckFailed) ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static async Task<int> RehearseAsync(ParseResult parsed, CancellationToken cancel)
    {
        var rehearsal = await Runner.RehearseAsync(Options(parsed), cancel);
        if (parsed.GetValue(CommonOptions.Json))
        {
            var stages = rehearsal.Stages.Select(stage => new
            {
                stage.Name,
                stage.Status,
                stage.Reason,
            });
            Terminal.PrintJson(
                new
                {
                    DryRun = true,
                    stages,
                    rehearsal.Missing,
                    rehearsal.Advice,
                }
            );
            return ExitCode.Done;
        }

        var rows = rehearsal.Stages.Select(stage => new[] { stage.Name, Would(stage.Status), stage.Reason });
        Terminal.PrintTable(["stage", "would", "why"], rows);
        foreach (var lack in rehearsal.Missing.Concat(rehearsal.Advice))
        {
            Console.WriteLine($"Missing: {lack}");
        }

        return ExitCode.Done;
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
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(file);
        }
        else
        {
            PrintStages(file, parsed.GetRequiredValue(CommonOptions.Out));
        }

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
        Terminal.PrintTable(["stage", "status", "result"], file.Stages.Select(RowOf));

        var report = file.Stages[^1];
        if (report is { Name: "report", Status: not StageStatus.Skipped })
        {
            Console.WriteLine($"Report: {Path.Combine(outFolder, ReportStage.Page)}");
        }
    }

    private static string[] RowOf(StageRecord stage) =>
        [stage.Name, Json.NameOf(stage.Status), stage.Status == StageStatus.Skipped ? stage.Reason : stage.Result];
}
