using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Cli;

/// <summary>Takes a stage's work to an executor.</summary>
/// <param name="run">The run.</param>
/// <param name="stage">The stage.</param>
/// <param name="key">Stands for the work, so that only jobs that do the very same are picked up again.</param>
internal sealed class StageJobs(RunRequest run, Stage stage, string key)
{
    private static readonly ConcurrentDictionary<string, bool> Said = [];

    public JobArray Array { get; } = new(run.StatePath("jobs", stage.Folder.Name, key[..16]));

    /// <summary>This very build of the tool, whether it was started by <c>dotnet</c> or by its own launcher.</summary>
    private static string[] Tool =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(StageJobs).Assembly.Location]
            : [Environment.ProcessPath!];

    public async Task RunHereAsync(WorkOrder order, CancellationToken cancel)
    {
        await AbandonAsync(keep: null, cancel);
        await WithProgressAsync(progress =>
            (order with { Workers = run.Workers ?? LeanOptions.DefaultWorkers }).RunAsync(progress, SayOnce, cancel)
        );
    }

    /// <param name="divide">Makes at most so many orders. It is not called if an earlier run has done so.</param>
    /// <param name="cancel">Also cancels the jobs.</param>
    public async Task RunOnSlurmAsync(Func<JobArray, int, IEnumerable<WorkOrder>> divide, CancellationToken cancel)
    {
        var options = run.Manifest.File.Slurm;
        var slurm = new SlurmExecutor(options, [.. Tool, TaskCommand.Name], message =>
            Terminal.Say($"{stage.Name}: {message}")
        );
        var mostTasks = await slurm.MostTasksAsync(cancel);
        await AbandonAsync(keep: Array.Tasks is null ? null : Array.Folder, cancel);
        if (Array.Tasks is null)
        {
            var orders = divide(Array, mostTasks).ToList();
            foreach (var (task, order) in orders.Index())
            {
                (order with { Workers = run.Workers ?? options.Cpus }).Write(Array.FolderOf(task));
            }

            Array.Seal(orders.Count);
        }

        await WithProgressAsync(progress =>
            slurm.RunAsync(
                Array,
                Console.IsErrorRedirected
                    ? (done, total) => SayOnce($"{stage.Name}: {done} of {total} tasks are done.")
                    : progress,
                cancel
            )
        );
    }

    public void Remove() => FolderContent.Remove(Array.Folder);

    private static void SayOnce(string message)
    {
        if (Said.TryAdd(message, true))
        {
            Terminal.Say(message);
        }
    }

    private Task<bool> WithProgressAsync(Func<Action<int, int>, Task> work) =>
        Terminal.WithProgressAsync(stage.Name, async progress =>
        {
            await work(progress);
            return true;
        });

    /// <summary>Jobs that outlived their run would write results for settings that no longer hold.</summary>
    private async Task AbandonAsync(string? keep, CancellationToken cancel)
    {
        var parent = Path.GetDirectoryName(Array.Folder)!;
        foreach (
            var folder in Directory.Exists(parent)
                ? Directory.GetDirectories(parent).Where(folder => folder != keep)
                : []
        )
        {
            await SlurmExecutor.AbandonAsync(new(folder), cancel);
        }
    }
}
