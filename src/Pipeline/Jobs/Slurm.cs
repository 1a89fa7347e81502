using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace LeanPolish.Pipeline;

/// <summary>Slurm's commands. None of them needs accounting.</summary>
internal static partial class Slurm
{
    private static string Mine => $"--user={Environment.UserName}";

    /// <summary>The most tasks that an array may have on each of these clusters.</summary>
    /// <exception cref="MissingToolException">There is no Slurm, or it does not answer.</exception>
    internal static async Task<int> MaxArraySizeAsync(string clusters, CancellationToken cancel)
    {
        // scontrol asks one cluster at a time, and does not know "all".
        var limits = new List<int>();
        foreach (var cluster in clusters.Split(',').Select(name => name == "all" ? "" : name))
        {
            var settings = Output("scontrol", await RunAsync("scontrol", [.. On(cluster), "show", "config"], cancel));
            limits.AddRange(
                ArrayLimit()
                    .Matches(settings)
                    .Select(limit => int.Parse(limit.Groups["size"].Value, CultureInfo.InvariantCulture))
            );
        }

        return limits.DefaultIfEmpty().Min() is > 0 and var size
            ? size
            : throw new MissingToolException(
                "This cluster allows no job arrays. Run with --executor local inside one job."
            );
    }

    /// <summary>The clusters to which <c>sbatch</c> sends jobs, with commas between; empty for the local one.</summary>
    internal static string ClustersOf(SlurmOptions options)
    {
        var named = ClustersFlag().Matches(string.Join('\n', options.Arguments));
        return named.LastOrDefault()?.Groups["names"].Value
            ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS")
            ?? "";
    }

    internal static async Task SubmitAsync(JobArray array, IReadOnlyList<int> tasks, SlurmOptions options)
    {
        (string Flag, string? Value)[] resources =
        [
            ("partition", options.Partition),
            ("time", options.Time),
            ("mem", options.Memory),
            ("cpus-per-task", $"{options.Cpus}"),
        ];
        string[] arguments =
        [
            .. resources
                .Where(resource => resource.Value is not null)
                .Select(resource => $"--{resource.Flag}={resource.Value}"),
            .. options.Arguments,
            // Slurm may hold a task that it requeues for ever, so pre-empted tasks are submitted again from here.
            "--no-requeue",
            "--export=ALL",
            $"--job-name={array.Name}",
            $"--array={Ranges(tasks)}%{options.Concurrency}",
            // Slurm rewrites % and \ in a log's path. The script keeps its own output, so only Slurm's remarks are lost
            // then.
            array.Folder.AsSpan().ContainsAny('%', '\\')
                ? "--output=/dev/null"
                : $"--output={Path.Combine(array.Folder, "%a.log")}",
            "--open-mode=append",
            array.ScriptPath,
        ];

        // An interrupt waits for the answer, since a job that is half submitted cannot be cancelled.
        if (await RunAsync("sbatch", arguments, CancellationToken.None) is { IsSuccess: false } refusal)
        {
            throw new InputException(
                $"Slurm refused the job: {GoalHash.Normalize(refusal.StandardError).TrimEnd('.')}. "
                    + "Check [slurm] in the manifest."
            );
        }
    }

    /// <summary>Whether any of the array's tasks is waiting, running or still ending.</summary>
    internal static async Task<bool> IsQueuedAsync(JobArray array, CancellationToken cancel)
    {
        var queue = await RunAsync("squeue", ["--noheader", "--all", .. JobsOf(array), "--format=%i"], cancel);

        // Asked about other clusters, squeue may head each with "CLUSTER: name", even if it has no job.
        return Output("squeue", queue)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Any(line => !line.StartsWith("CLUSTER:", StringComparison.Ordinal));
    }

    internal static async Task CancelAsync(JobArray array) =>
        Output("scancel", await RunAsync("scancel", JobsOf(array), CancellationToken.None));

    private static string[] JobsOf(JobArray array) => [.. On(array.Clusters ?? ""), Mine, $"--name={array.Name}"];

    private static string[] On(string clusters) => clusters == "" ? [] : [$"--clusters={clusters}"];

    private static string Ranges(IReadOnlyList<int> tasks) =>
        string.Join(
            ',',
            tasks
                .Index()
                .GroupBy(task => task.Item - task.Index, task => task.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private static string Output(string program, BufferedCommandResult result) =>
        result.IsSuccess
            ? result.StandardOutput
            : throw new MissingToolException(
                $"Slurm does not answer `{program}`: {GoalHash.Normalize(result.StandardError).TrimEnd('.')}. "
                    + "Run the same command again when it does."
            );

    private static async Task<BufferedCommandResult> RunAsync(
        string program,
        string[] arguments,
        CancellationToken cancel
    )
    {
        // People set SQUEUE_STATES and the like in their profiles, which would hide jobs from us.
        var filters = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL");
        try
        {
            return await Cli.Wrap(program)
                .WithArguments(arguments)
                .WithEnvironmentVariables(filters.ToDictionary(name => name, string? (_) => null))
                .WithValidation(CommandResultValidation.None)
                .ExecuteBufferedAsync(cancel);
        }
        catch (Win32Exception error)
        {
            throw new MissingToolException(
                $"Slurm is needed, and `{program}` is not on PATH. Run this on a login node of the cluster.",
                error
            );
        }
    }

    [GeneratedRegex(
        @"(^MaxArraySize\s*=\s*|^SchedulerParameters\s*=.*\bmax_array_tasks=)(?<size>[0-9]{1,9})",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex ArrayLimit();

    [GeneratedRegex(@"^(--clusters?[=\n]|-M\n?)(?<names>.+)", RegexOptions.Multiline)]
    private static partial Regex ClustersFlag();
}
