namespace LeanPolish.Pipeline;

/// <summary>Runs a job array until every task has left its completion marker.</summary>
/// <param name="options">Resources and retries.</param>
/// <param name="command">
/// Carries out one task, given its folder as a last argument. It must be safe to run again.
/// </param>
/// <param name="say">Told of each submission.</param>
internal sealed class SlurmExecutor(SlurmOptions options, IReadOnlyList<string> command, Action<string> say)
{
    private const int MostSilentPolls = 30;

    private TimeSpan Poll => TimeSpan.FromSeconds(options.PollSeconds);

    /// <summary>
    /// Cancels what a process that died left in the queue, waits until it has stopped, and removes the array.
    /// </summary>
    public static async Task AbandonAsync(JobArray array, CancellationToken cancel)
    {
        if (File.Exists(array.ScriptPath) && array.Unfinished() is not [])
        {
            await Slurm.CancelAsync(array);
            while (await Slurm.IsQueuedAsync(array, cancel))
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }

        Directory.Delete(array.Folder, recursive: true);
    }

    public async Task<int> MostTasksAsync(CancellationToken cancel) =>
        Math.Min(options.Tasks, await Slurm.MaxArraySizeAsync(Slurm.ClustersOf(options), cancel));

    /// <exception cref="InputException">A task is still unfinished after its last retry.</exception>
    public async Task RunAsync(JobArray array, Action<int, int> progress, CancellationToken cancel)
    {
        array.Clusters ??= Slurm.ClustersOf(options);
        try
        {
            if (await Slurm.IsQueuedAsync(array, cancel))
            {
                say($"Picking up the jobs named {array.Name}, which an earlier run submitted.");
                await WaitAsync(array, progress, cancel);
            }

            array.WriteScript(command);
            for (var attempt = 0; array.Unfinished() is [var first, ..] unfinished; attempt++)
            {
                if (attempt > options.Retries)
                {
                    throw new InputException(
                        $"{unfinished.Count} of {array.Tasks} tasks are unfinished after {attempt} submissions. "
                            + $"See {array.LogOf(first)}, mend the cause, and run the same command again."
                    );
                }

                // A task that never starts writes nothing, and its log should still say that it was tried.
                unfinished.ForEach(task =>
                    File.AppendAllText(array.LogOf(task), $"Submitted at {DateTime.UtcNow:u}\n")
                );
                array.Clusters = Slurm.ClustersOf(options);
                await Slurm.SubmitAsync(array, unfinished, options);
                say(
                    $"Submitted {unfinished.Count} of {array.Tasks} tasks as {array.Name}"
                        + (attempt > 0 ? $" (retry {attempt} of {options.Retries})." : ".")
                );
                await WaitAsync(array, progress, cancel);
            }
        }
        catch (Exception) when (cancel.IsCancellationRequested)
        {
            await Slurm.CancelAsync(array);
            throw new OperationCanceledException(cancel);
        }
    }

    private async Task WaitAsync(JobArray array, Action<int, int> progress, CancellationToken cancel)
    {
        // A shared file system may show a marker late, so an empty queue counts only when it is seen twice.
        var (empty, silent, total) = (0, 0, array.Tasks ?? 0);
        for (var left = total; left > 0 && empty < 2; )
        {
            await Task.Delay(Poll, cancel);
            try
            {
                (empty, silent) = (await Slurm.IsQueuedAsync(array, cancel) ? 0 : empty + 1, 0);
            }
            catch (MissingToolException) when (++silent < MostSilentPolls)
            {
                // A busy controller drops requests, and the jobs go on meanwhile.
            }

            left = array.Unfinished().Count;
            progress(total - left, total);
        }
    }
}
