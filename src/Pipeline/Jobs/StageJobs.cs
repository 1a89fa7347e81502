namespace LeanPolish.Pipeline;

/// <summary>Takes a stage's work to an executor.</summary>
/// <param name="run">The run.</param>
/// <param name="stage">The stage.</param>
/// <param name="key">Stands for the work, so that only jobs that do the very same are picked up again.</param>
internal sealed class StageJobs(RunRequest run, Stage stage, string key)
{
    public JobArray Array { get; } = new(run.StatePath("jobs", stage.Folder.Name, key[..16]));

    public async Task RunHereAsync(WorkOrder order, CancellationToken cancel)
    {
        await AbandonAsync(keep: null, cancel);

        var staffed = order with { Workers = run.Options.Workers ?? RunOptions.DefaultWorkers };
        await run.Options.WithProgressAsync(stage.Name, progress => staffed.RunAsync(progress, run.SayOnce, cancel));
    }

    /// <param name="divide">Makes at most so many orders. It is not called if an earlier run has done so.</param>
    /// <param name="cancel">Also cancels the jobs.</param>
    public async Task RunOnSlurmAsync(Func<int, IEnumerable<WorkOrder>> divide, CancellationToken cancel)
    {
        string[] command = [.. run.Options.NodeCommand, WorkOrder.Subcommand];
        var slurm = new SlurmExecutor(run.Manifest.File.Slurm, command, Say);
        var mostTasks = await slurm.MostTasksAsync(cancel);

        var resuming = Array.Tasks is not null;
        await AbandonAsync(keep: resuming ? Array.Folder : null, cancel);
        if (!resuming)
        {
            WriteOrders([.. divide(mostTasks)]);
        }

        var show = run.Options.Progress ?? ((_, work) => work(SayProgress));
        await show(stage.Name, progress => slurm.RunAsync(Array, progress, cancel));
    }

    /// <summary>Runs a command whose verdicts are cached. On Slurm, tasks fill that cache first.</summary>
    /// <param name="items">How many things there are to share out.</param>
    /// <param name="orderOf">The order that fills the cache for one share.</param>
    /// <param name="options">How to check.</param>
    /// <param name="command">The command, given those options with this run's workers and progress.</param>
    /// <param name="cancel">Also cancels the jobs.</param>
    public async Task<T> RunCachedAsync<T>(
        int items,
        Func<TaskShare, WorkOrder> orderOf,
        ReplayOptions options,
        Func<ReplayOptions, Task<T>> command,
        CancellationToken cancel
    )
    {
        IEnumerable<WorkOrder> Divide(int mostTasks)
        {
            var tasks = Math.Clamp(items, 1, mostTasks);
            return Enumerable.Range(0, tasks).Select(task => orderOf(new(task, tasks)));
        }

        await (
            run.Options.Executor == Executor.Slurm ? RunOnSlurmAsync(Divide, cancel) : AbandonAsync(keep: null, cancel)
        );

        var workers = run.Options.Workers ?? RunOptions.DefaultWorkers;
        Task<T>? result = null;
        await run.Options.WithProgressAsync(stage.Name, progress =>
            result = command(options with { Jobs = workers, Progress = progress, Say = run.SayOnce })
        );
        Remove();
        return await result!;
    }

    public void Remove() => FolderContent.Remove(Array.Folder);

    private void Say(string message) => run.Say($"{stage.Name}: {message}");

    private void SayProgress(int done, int total) => run.SayOnce($"{stage.Name}: {done} of {total} tasks are done.");

    private void WriteOrders(List<WorkOrder> orders)
    {
        var workers = run.Options.Workers ?? run.Manifest.File.Slurm.Cpus;
        foreach (var (task, order) in orders.Index())
        {
            var staffed = order with { Workers = workers };
            staffed.Write(Array.FolderOf(task));
        }

        Array.Seal(orders.Count);
    }

    /// <summary>Jobs that outlived their run would write results for settings that no longer hold.</summary>
    private async Task AbandonAsync(string? keep, CancellationToken cancel)
    {
        var parent = Path.GetDirectoryName(Array.Folder)!;
        if (!Directory.Exists(parent))
        {
            return;
        }

        foreach (var folder in Directory.GetDirectories(parent).Where(folder => folder != keep))
        {
            await SlurmExecutor.AbandonAsync(new JobArray(folder), cancel);
        }
    }
}
