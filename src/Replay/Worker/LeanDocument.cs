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
internal sealed class LeanDocument(
    WorkerSlot slot,
    LeanModule target,
    SourceText source,
    TimeSpan watchdog,
    bool recheck
)
{
    private static readonly object Nothing = new();

    // The text as the worker has it.
    private LeanText current = new(source);
    private bool outlined;

    // The command that a stepwise opening has reached.
    private Upcoming? stepping;

    public SourceText Text { get; private set; } = source;

    /// <summary>
    /// Whether checks reuse the proof terms of steps that an edit leaves with the same goal.
    /// It applies only with a second check by the kernel, and such a document has no outline.
    /// </summary>
    public bool ReusesSteps { get; init; }

    /// <summary>Whether the outline has the heartbeats of each step.</summary>
    public bool TimesSteps { get; init; }

    /// <summary>For an unfinished file: the faults that its checks put up with.</summary>
    public KnownFaults? Faults { get; init; }

    /// <summary>
    /// If set, a command that brings code and is not in this text ends in an <see cref="OwnCodeException"/>.
    /// </summary>
    public string? Trusted { get; init; }

    /// <summary>Keeps the outcomes of trials and checks, and gives back those of an earlier run.</summary>
    public AnswerJournal? Journal { get; init; }

    /// <summary>Whether a clock ever cut a request short.</summary>
    public bool WatchdogFired { get; private set; }

    internal bool IsLoaded => slot.IsRunning;

    /// <summary>Elaborates the text. This comes before any other request.</summary>
    public async Task<CheckResult> OpenAsync(CancellationToken cancel)
    {
        current = AsSent(Text);
        await slot.PrepareAsync(Header.Of(Text), cancel);

        var trusted = Trusted is null ? null : LeanText.Normalize(Trusted);
        var request = new OpenRequest(
            target,
            current.Normalized.Text,
            recheck,
            ReusesSteps,
            Faults is not null,
            trusted
        )
        {
            Timed = TimesSteps ? true : null,
        };
        var result = await AskAsync<CheckResult>("open", request, watchdog, cancel);
        if (Faults is not null && result.Errors is [])
        {
            result = await StepThroughAsync(cancel);
        }

        return Received(result, current);
    }

    /// <summary>Opens the text, and adds what breaks or hangs in it to <see cref="Faults"/>, if there are any.</summary>
    public async Task<CheckResult> OpenAsItIsAsync(CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                return AcceptErrors(await OpenAsync(cancel));
            }
            catch (WorkerLostException lost) when (stepping is not null && !lost.IsAccident)
            {
                var command = new ByteSpan(current.OnDisk(stepping.Start), current.OnDisk(stepping.Stop));
                var body = OnDisk(stepping.Body, current);
                stepping = null;
                if (!Faults!.AddHanging(Text, command, body))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>Adds the errors of a check of the present text to <see cref="Faults"/>, if there are any.</summary>
    public CheckResult AcceptErrors(CheckResult result)
    {
        Faults?.AddBroken(result, current.Source);
        return Faults?.Excuse(result, current.Source) ?? result;
    }

    /// <summary>Checks another text with the same header, from its first changed command on.</summary>
    /// <param name="edited">The text.</param>
    /// <param name="heartbeats">A budget for each declaration, or 0 for the file's own.</param>
    /// <param name="whole">Whether to go on past errors, and where the edit cannot matter.</param>
    /// <param name="cancel">Stops the check.</param>
    public Task<CheckResult> CheckAsync(SourceText edited, long heartbeats, bool whole, CancellationToken cancel) =>
        RecallAsync(new { edited.Hash, whole }, () =>
            SpliceAsync(AsSent(edited), heartbeats, whole, adopt: false, cancel)
        );

    /// <summary>Makes another text with the same header the document. Work done by the last check of it is not done again.</summary>
    public Task<CheckResult> AdoptAsync(SourceText edited, CancellationToken cancel) =>
        AdoptAsync(edited, heartbeats: 0, cancel);

    /// <summary>Opens another text from its start, whatever the worker held.</summary>
    internal Task<CheckResult> ReopenAsync(SourceText text, CancellationToken cancel)
    {
        Text = text;
        outlined = false;
        return OpenAsync(cancel);
    }

    internal async Task<CheckResult> AdoptAsync(SourceText edited, long heartbeats, CancellationToken cancel)
    {
        var next = AsSent(edited);
        var result = await SpliceAsync(next, heartbeats, whole: true, adopt: true, cancel);

        Text = edited;
        current = next;
        outlined = false;
        return result;
    }

    /// <summary>The syntax of the tactic proofs, and the runs that the other requests name by index.</summary>
    public async Task<Outline> OutlineAsync(CancellationToken cancel)
    {
        var outline = await RestoreAndAskAsync<Outline>("outline", Nothing, cancel);
        outlined = true;

        var nodes = outline.Nodes.Select(node =>
            node with
            {
                Start = current.OnDisk(node.Start),
                Stop = current.OnDisk(node.Stop),
            }
        );
        return outline with { Nodes = [.. nodes] };
    }

    public Task<GoalText> GoalAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<GoalText>("goal", new { Run = run }, cancel);

    public Task<GoalKey> KeyAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<GoalKey>("key", new { Run = run }, cancel);

    /// <summary>Some locals of a run's goal and those that their types mention, in order; with null, all of them.</summary>
    public Task<Binder[]> BindersAsync(int run, IEnumerable<long>? locals, CancellationToken cancel) =>
        RestoreAndAskAsync<Binder[]>("binders", new { Run = run, Locals = locals }, cancel);

    /// <summary>The names of the defined predicates that a run's goal rests on.</summary>
    public Task<string[]> PredicatesAsync(int run, CancellationToken cancel) =>
        RestoreAndAskAsync<string[]>("predicates", new { Run = run }, cancel);

    /// <summary>What each name stands for in a run's goal.</summary>
    public Task<Role[]> RolesAsync(int run, IReadOnlyList<string> names, CancellationToken cancel) =>
        AskPartAsync<Role[]>("roles", new { Run = run, Names = names }, [.. names.Select(_ => Role.Unknown)], cancel);

    /// <summary>The terms of the command at an offset, each with whether it is a proof.</summary>
    public async Task<TermSort[]> TermsAsync(int offset, CancellationToken cancel)
    {
        var terms = await AskPartAsync<TermSort[]>("terms", current.AsSeen(offset), [], cancel);
        return
        [
            .. terms.Select(term => new TermSort(current.OnDisk(term.Start), current.OnDisk(term.Stop), term.IsProof)),
        ];
    }

    /// <summary>Tries a tactic. One that hangs or kills the worker is an outcome like any other.</summary>
    public async Task<TryOutcome> TryAsync(TryRequest request, TimeSpan limit, CancellationToken cancel)
    {
        var rest = request.Rest is null ? null : LeanText.Normalize(request.Rest);
        var normalized = request with { Tactic = LeanText.Normalize(request.Tactic), Rest = rest };

        var outcome = await RecallAsync(normalized, () => RunTrialAsync(normalized, limit, cancel));
        WatchdogFired |= outcome.Status == TryStatus.Watchdog;
        return outcome;
    }

    /// <summary>The constants whose names have these words, give or take <paramref name="spare"/> of them.</summary>
    public Task<KnownName[]> NamesAsync(IReadOnlyList<string> words, int spare, CancellationToken cancel) =>
        AskPartAsync<KnownName[]>("names", new { Words = words, Spare = spare }, [], cancel);

    /// <summary>Those of these full names that are deprecated in favour of another.</summary>
    public Task<KnownName[]> SuccessorsAsync(IReadOnlyList<string> names, CancellationToken cancel) =>
        AskPartAsync<KnownName[]>("successors", names, [], cancel);

    /// <summary>The shortest way to write each name. One that would be ambiguous is empty, and an unknown namespace gives none.</summary>
    public Task<string[]> SpellingsAsync(OpenedRequest request, CancellationToken cancel) =>
        AskPartAsync<string[]>("spellings", request with { Offset = current.AsSeen(request.Offset) }, [], cancel);

    public async Task<LintResult> LintAsync(IReadOnlyList<string> linters, CancellationToken cancel)
    {
        var result = await AskPartAsync<LintResult>("lint", new { Linters = linters }, new([], []), cancel);

        var warnings = result.Warnings.Select(warning =>
            warning with
            {
                Start = current.OnDisk(warning.Start),
                Stop = current.OnDisk(warning.Stop),
            }
        );
        return result with { Warnings = [.. warnings] };
    }

    public async Task<Generalization?> GeneralizeAsync(IEnumerable<int> runs, int maxHoles, CancellationToken cancel)
    {
        var request = new { Runs = runs, MaxHoles = maxHoles };
        var found = await RestoreAndAskAsync<Generalization[]>("generalize", request, cancel);
        return found.FirstOrDefault();
    }

    private static int? OnDisk(int? offset, LeanText text) => offset is null ? null : text.OnDisk(offset.Value);

    private static List<Declared> OnDisk(IEnumerable<Declared> declarations, LeanText text) =>
        [.. declarations.Select(declared => declared with { Command = text.OnDisk(declared.Command) })];

    private LeanText AsSent(SourceText text) => new(Faults?.Mask(text) ?? text);

    /// <summary>A check of a text, with offsets on disk and the file's own errors set apart.</summary>
    private CheckResult Received(CheckResult result, LeanText text)
    {
        var errors = result.Errors.Select(error =>
            error with
            {
                Offset = text.OnDisk(error.Offset),
                Command = OnDisk(error.Command, text),
            }
        );
        var commands = result.Commands.Select(command =>
            command with
            {
                Start = text.OnDisk(command.Start),
                Stop = text.OnDisk(command.Stop),
            }
        );

        var onDisk = new CheckResult(
            [.. errors],
            OnDisk(result.Before, current),
            OnDisk(result.After, text),
            [.. commands]
        );
        return Faults?.Excuse(onDisk, text.Source) ?? onDisk;
    }

    /// <summary>Each command has the watchdog to itself, so the one that hangs is known.</summary>
    private async Task<CheckResult> StepThroughAsync(CancellationToken cancel)
    {
        while (true)
        {
            var upcoming = await AskAsync<Upcoming[]>("peek", Nothing, watchdog, cancel);
            if (upcoming is [])
            {
                return await AskAsync<CheckResult>("conclude", Nothing, watchdog, cancel);
            }

            stepping = upcoming[0];
            await AskAsync<object>("step", Nothing, watchdog, cancel);
            stepping = null;
        }
    }

    private Task<TAnswer> RecallAsync<TAnswer>(object question, Func<Task<TAnswer>> ask) =>
        Journal?.AnswerAsync(Text, question, ask) ?? ask();

    private async Task<TryOutcome> RunTrialAsync(TryRequest request, TimeSpan limit, CancellationToken cancel)
    {
        await RestoreAsync(cancel);
        try
        {
            return await AskAsync<TryOutcome>("try", request, limit, cancel);
        }
        catch (WorkerLostException lost)
        {
            // An interrupt reaches Lean too, and must not go into the journal as this tactic's outcome.
            cancel.ThrowIfCancellationRequested();
            return new(lost.WatchdogFired ? TryStatus.Watchdog : TryStatus.Crashed, "", [], [], 0);
        }
    }

    private async Task<CheckResult> SpliceAsync(
        LeanText edited,
        long heartbeats,
        bool whole,
        bool adopt,
        CancellationToken cancel
    )
    {
        var (span, text) = current.EditTo(edited);
        var request = new CheckRequest(span.Start, span.End, text, heartbeats, whole, adopt);

        var result = await RestoreAndAskAsync<CheckResult>("check", request, cancel);
        return Received(result, edited);
    }

    private async Task RestoreAsync(CancellationToken cancel)
    {
        if (slot.IsRunning)
        {
            return;
        }

        await OpenAsync(cancel);
        if (outlined)
        {
            await AskAsync<Outline>("outline", Nothing, watchdog, cancel);
        }
    }

    private async Task<TReply> RestoreAndAskAsync<TReply>(string operation, object request, CancellationToken cancel)
    {
        await RestoreAsync(cancel);
        return await AskAsync<TReply>(operation, request, watchdog, cancel);
    }

    /// <summary>
    /// Asks an optional part of the worker. Where that did not build, the answer is one that finds nothing.
    /// </summary>
    private async Task<TReply> AskPartAsync<TReply>(
        string operation,
        object request,
        TReply nothing,
        CancellationToken cancel
    )
    {
        try
        {
            return await RestoreAndAskAsync<TReply>(operation, request, cancel);
        }
        catch (MissingPartException)
        {
            return nothing;
        }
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
