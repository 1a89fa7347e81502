namespace LeanPolish.Replay;

/// <summary>A Lean file to elaborate.</summary>
/// <param name="Text">The file.</param>
/// <param name="Module">Its name and options.</param>
/// <param name="Trusted">The user's own text, whose commands may run code even where there is no sandbox.</param>
internal sealed record Submission(string Text, LeanModule Module, string Trusted);

/// <summary>
/// Keeps a stranger's text away from the Lean that judges it. One worker elaborates the text to terms. Another, which
/// never sees it, sends those terms through the kernel and compares them. It is not for concurrent use.
/// </summary>
/// <param name="workers">Its workers.</param>
/// <param name="options">The time limit, and whether a text's own code may run.</param>
internal sealed class TermJudge(WorkerGroup workers, ReplayOptions options)
{
    // A short limit is meant for the proof. If it held for the imports too, no worker would ever get warm.
    private static readonly TimeSpan ImportTime = TimeSpan.FromMinutes(10);

    public Task<Elaborated> StateAsync(Submission statement, Header imports, CancellationToken cancel)
    {
        var suitsJudge = Header.Of(statement.Text).Key == imports.AsPlainImports().Key;
        return ElaborateAsync(suitsJudge ? workers.Judge : workers.Spare, statement, cancel);
    }

    public async Task<Elaborated> ProveAsync(Submission answer, CancellationToken cancel)
    {
        try
        {
            return await ElaborateAsync(workers.Main, answer, cancel);
        }
        finally
        {
            if (options.Mode == ReplayMode.Fresh)
            {
                workers.Main.Dispose();
            }
        }
    }

    public async Task<Comparison> CompareAsync(CompareRequest request, CancellationToken cancel)
    {
        await PrepareAsync(workers.Judge, request.Header, cancel);
        return await workers.Judge.AskAsync<Comparison>("compare", request, options.Timeout, cancel);
    }

    /// <summary>
    /// Whether a worker can so much as load these imports. If not, its death says nothing about a proof.
    /// </summary>
    public async Task<bool> CanImportAsync(Header imports, LeanModule module, CancellationToken cancel)
    {
        try
        {
            await AskAsync(workers.Judge, new(imports.AsPlainImports().Key, module, ""), trusted: "", cancel);
            return true;
        }
        catch (WorkerLostException)
        {
            return false;
        }
    }

    private static async Task PrepareAsync(WorkerSlot slot, string text, CancellationToken cancel)
    {
        var isNew = await slot.PrepareAsync(Header.Of(text), cancel);
        if (isNew)
        {
            await slot.AskAsync<bool>("import", text, ImportTime, cancel);
        }
    }

    /// <summary>Code of a text's own could outlast it in a worker, so it gets a process to itself.</summary>
    private async Task<Elaborated> ElaborateAsync(WorkerSlot slot, Submission text, CancellationToken cancel)
    {
        try
        {
            return await AskAsync(slot, text, trusted: "", cancel);
        }
        catch (OwnCodeException) when (options.Limits.RunsAnyCode || text.Trusted != "")
        {
            using var alone = new WorkerSlot(slot.Lean);
            var elaborated = await AskAsync(alone, text, options.Limits.RunsAnyCode ? null : text.Trusted, cancel);
            return elaborated with { RanOwnCode = true };
        }
    }

    private async Task<Elaborated> AskAsync(WorkerSlot slot, Submission text, string? trusted, CancellationToken cancel)
    {
        var normalized = LeanText.Normalize(text.Text);
        await PrepareAsync(slot, normalized, cancel);

        // A recorded proof is left to the judge's kernel, and so is checked once.
        var request = new OpenRequest(text.Module, normalized, recheck: true, record: true, stepwise: false, trusted);
        var elaborated = await slot.AskAsync<Elaborated>("elaborate", request, options.Timeout, cancel);
        return elaborated with { Text = SourceText.From(normalized) };
    }
}
