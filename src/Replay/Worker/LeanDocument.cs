using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>
/// One file held by a worker. All offsets are those of the file on disk.
/// If the worker is lost, the next request opens the file again in a new one.
/// </summary>
/// <param name="slot">The worker to use.</param>
/// <param name="target">The file's module name and options.</param>
/// <param name="source">The file's text.</param>
/// <param name="watchdog">How long one request may take.</param>
/// <param name="recheck">Whether to send all declarations through the kernel again. For texts that strangers wrote.</param>
public sealed class LeanDocument(WorkerSlot slot, LeanModule target, SourceText source, TimeSpan watchdog, bool recheck)
{
    private LeanText current = new(source);
    private bool outlined;

    public SourceText Text => current.Source;

    /// <summary>
    /// Whether checks reuse the proof terms of steps that an edit leaves with the same goal.
    /// It applies only with a second check by the kernel, and such a document has no outline.
    /// </summary>
    public bool ReusesSteps { get; init; }

    /// <summary>Whether a clock ever cut a request short.</summary>
    public bool WatchdogFired { get; private set; }

    /// <summary>Elaborates the text. This comes before any other request.</summary>
    public async Task<CheckResult> OpenAsync(CancellationToken cancel)
    {
        await slot.PrepareAsync(Header.Of(Text), cancel);
        var options = target.Options.Select(option => new[] { option.Key, option.Value });
        var request = new
        {
            File = target.Name + ".lean",
            ModuleName = target.Name,
            current.Normalized.Text,
            Options = options,
            Recheck = recheck,
            Record = ReusesSteps,
        };
        return OnDisk(await AskAsync<CheckResult>("open", request, watchdog, cancel), current);
    }

    /// <summary>Checks another text with the same header, from its first changed command on.</summary>
    /// <param name="edited">The text.</param>
    /// <param name="heartbeats">A budget for each declaration, or 0 for the file's own.</param>
    /// <param name="whole">Whether to go on past errors, and where the edit cannot matter.</param>
    /// <param name="cancel">Stops the check.</param>
    public Task<CheckResult> CheckAsync(SourceText edited, long heartbeats, bool whole, CancellationToken cancel) =>
        SpliceAsync(new(edited), heartbeats, whole, adopt: false, cancel);

    /// <summary>Makes another text with the same header the document. Work done by the last check of it is not done again.</summary>
    public async Task<CheckResult> AdoptAsync(SourceText edited, CancellationToken cancel)
    {
        var next = new LeanText(edited);
        var result = await SpliceAsync(next, heartbeats: 0, whole: true, adopt: true, cancel);
        (current, outlined) = (next, false);
        return result;
    }

    /// <summary>The syntax of the tactic proofs, and the runs that the other requests name by index.</summary>
    public async Task<Outline> OutlineAsync(CancellationToken cancel)
    {
        var outline = await RestoreAndAskAsync<Outline>("outline", new { }, cancel);
        outlined = true;
        return outline with
        {
            Nodes =
            [
                .. outline.Nodes.Select(node =>
                    node with
                    {
                        Start = current.OnDisk(node.Start),
                        Stop = current.OnDisk(node.Stop),
                    }
                ),
            ],
        };
    }

    public Task<GoalText> GoalAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<GoalText>("goal", new { Run = run }, cancel);

    public Task<GoalKey> KeyAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<GoalKey>("key", new { Run = run }, cancel);

    /// <summary>The names of the defined predicates that a run's goal rests on.</summary>
    public Task<string[]> PredicatesAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<string[]>("predicates", new { Run = run }, cancel);

    /// <summary>Tries a tactic. One that hangs or kills the worker is an outcome like any other.</summary>
    public async Task<TryOutcome> TryAsync(TryRequest request, TimeSpan limit, CancellationToken cancel)
    {
        await RestoreAsync(cancel);
        request = request with
        {
            Tactic = LeanText.Normalize(request.Tactic),
            Rest = request.Rest is null ? null : LeanText.Normalize(request.Rest),
        };
        try
        {
            return await AskAsync<TryOutcome>("try", request, limit, cancel);
        }
        catch (WorkerLostException lost)
        {
            return new(lost.WatchdogFired ? TryStatus.Watchdog : TryStatus.Crashed, "", [], [], 0);
        }
    }

    public async Task<LintResult> LintAsync(IReadOnlyList<string> linters, CancellationToken cancel)
    {
        var result = await RestoreAndAskAsync<LintResult>("lint", new { Linters = linters }, cancel);
        return result with
        {
            Warnings =
            [
                .. result.Warnings.Select(warning =>
                    warning with
                    {
                        Start = current.OnDisk(warning.Start),
                        Stop = current.OnDisk(warning.Stop),
                    }
                ),
            ],
        };
    }

    public async Task<Generalization?> GeneralizeAsync(IEnumerable<int> runs, int maxHoles, CancellationToken cancel) =>
        (
            await RestoreAndAskAsync<Generalization[]>("generalize", new { Runs = runs, MaxHoles = maxHoles }, cancel)
        ).FirstOrDefault();

    private static CheckResult OnDisk(CheckResult result, LeanText text) =>
        result with
        {
            Errors = [.. result.Errors.Select(error => error with { Offset = text.OnDisk(error.Offset) })],
            Commands =
            [
                .. result.Commands.Select(command =>
                    command with
                    {
                        Start = text.OnDisk(command.Start),
                        Stop = text.OnDisk(command.Stop),
                    }
                ),
            ],
        };

    private async Task<CheckResult> SpliceAsync(
        LeanText edited,
        long heartbeats,
        bool whole,
        bool adopt,
        CancellationToken cancel
    )
    {
        var (span, text) = current.EditTo(edited);
        var request = new
        {
            span.Start,
            Stop = span.End,
            Text = text,
            Heartbeats = heartbeats,
            Whole = whole,
            Adopt = adopt,
        };
        return OnDisk(await RestoreAndAskAsync<CheckResult>("check", request, cancel), edited);
    }

    private async Task RestoreAsync(CancellationToken cancel)
    {
        if (!slot.IsRunning)
        {
            await OpenAsync(cancel);
            if (outlined)
            {
                await AskAsync<Outline>("outline", new { }, watchdog, cancel);
            }
        }
    }

    private async Task<TReply> RestoreAndAskAsync<TReply>(string operation, object request, CancellationToken cancel)
    {
        await RestoreAsync(cancel);
        return await AskAsync<TReply>(operation, request, watchdog, cancel);
    }

    private async Task<TReply> AskAsync<TReply>(
        string operation,
        object request,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        try
        {
            return await slot.AskAsync<TReply>(operation, request, limit, cancel);
        }
        catch (WorkerLostException lost) when (lost.WatchdogFired)
        {
            WatchdogFired = true;
            throw;
        }
    }
}
