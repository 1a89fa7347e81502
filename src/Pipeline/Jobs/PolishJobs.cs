namespace LeanPolish.Pipeline;

/// <summary>Gets a result for each of some proofs into their store, here or on a cluster.</summary>
internal sealed class PolishJobs(RunRequest run, Stage stage, Toolchain toolchain, PolishOrder order)
{
    /// <param name="key">Stands for the work.</param>
    /// <param name="cancel">Also cancels the jobs.</param>
    public async Task RunAsync(string key, CancellationToken cancel)
    {
        var jobs = new StageJobs(run, stage, key);
        if (run.Options.Executor == Executor.Local)
        {
            await jobs.RunHereAsync(new WorkOrder { Polish = order }, cancel);
            jobs.Remove();
            return;
        }

        await jobs.RunOnSlurmAsync(Divide, cancel);
        jobs.Remove();
        if (Pending(new ResultStore(order.Store).Has).FirstOrDefault() is { } lost)
        {
            throw new InputException(
                $"The nodes left no result for {lost.Path} as it is here. "
                    + "Check that they see the same files, tool and Lean, and run this again."
            );
        }
    }

    private IEnumerable<WorkOrder> Divide(int mostTasks)
    {
        var pending = Pending(new ResultStore(order.Store).HasFinal);
        var shares = TaskBalance.Divide([.. pending], proof => new FileInfo(proof.Path).Length, mostTasks);
        return shares.Select(share => new WorkOrder { Polish = order with { Proofs = share } });
    }

    /// <summary>The proofs that have no result for these settings and this Lean.</summary>
    private IEnumerable<ProofInput> Pending(Func<ProofInput, string, bool> isStored)
    {
        var limits = order.Execution.Limits;
        var lean = new InstalledLean(toolchain, limits);
        string ResultKey(ProofInput proof) =>
            ResultStore.KeyOf(proof, SourceText.Read(proof.Path), order.Options, lean, limits);
        return order.Proofs.Where(proof => !isStored(proof, ResultKey(proof)));
    }
}
