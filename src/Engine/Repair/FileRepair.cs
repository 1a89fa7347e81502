namespace LeanPolish.Engine;

/// <summary>Repairs the failing declarations of a file from first to last, each on top of those before it.</summary>
internal sealed class FileRepair(BrokenFile file, PolishOptions options, CancellationToken cancel)
{
    private readonly List<Repair> repairs = [];
    private readonly List<string> budgetSpent = [];
    private FileState accepted = file.State;
    private int trials;

    public Action<FileActivity>? Activity { get; init; }

    /// <returns>What was done, and the check of the resulting text, which the worker then holds.</returns>
    public async Task<(RepairLog Log, CheckResult Opened)> RunAsync()
    {
        for (var index = 0; index < accepted.Written.Count; index++)
        {
            var declaration = accepted.Written[index];
            if (accepted.Fails(declaration) && !KeepMark.IsAbove(declaration.Span, accepted.Text))
            {
                await RepairUnlessLostAsync(index);
            }
        }

        var final = await file.MoveToAsync(accepted.Text, heartbeats: 0, cancel);
        return (new(repairs, budgetSpent), final.Result);
    }

    private async Task RepairUnlessLostAsync(int index)
    {
        try
        {
            await RepairAsync(index);
        }
        catch (WorkerLostException)
        {
            // The declaration stays as it is, and the next move starts another worker.
            cancel.ThrowIfCancellationRequested();
        }
    }

    private async Task RepairAsync(int index)
    {
        var repair = new DeclarationRepair(file, accepted, index, options, cancel)
        {
            Trying = line => Activity?.Invoke(new(Pass: 0, line, ++trials)),
        };
        var mended = await repair.RunAsync();
        if (mended is null)
        {
            budgetSpent.AddRange(repair.BudgetIsSpent ? [accepted.Written[index].Name] : []);
            return;
        }

        var judgement = await new RepairRule(file, accepted, []).JudgeAsync(mended, cancel);
        if (judgement.Verdict == Verdict.Pass)
        {
            repairs.Add(Repair.Of(accepted, file.State, index, repair.Kinds));
            accepted = file.State;
        }
    }
}
