namespace LeanPolish.Engine;

/// <summary>
/// One elaborated text of a file, and the questions that edit families ask Lean about it. A copy with another budget
/// shares the answers.
/// </summary>
internal sealed record Workbench(
    LeanDocument Document,
    IReadOnlyList<SyntaxNode> Proofs,
    CheckCost Cost,
    PolishOptions Options,
    CancellationToken Cancel
)
{
    private static readonly TryOutcome Unavailable = new(TryStatus.ParseError, "", [], [], 0);

    private readonly Dictionary<int, GoalKey> keys = [];
    private readonly Dictionary<SyntaxNode, TermSorts> sorts = [];
    private readonly Dictionary<TryRequest, TryOutcome> tried = [];
    private readonly Lazy<HashSet<string>> namespaces = new(() => NamespacesIn(Document.Text));

    public static TryOutcome NotTried { get; } = new(TryStatus.Error, "the budget does not allow it", [], [], 0);

    public SourceText Text { get; } = Document.Text;

    /// <summary>Pays for all that is asked. Once it is spent, trials fail without running.</summary>
    public SearchBudget Budget { get; init; } = SearchBudget.Unlimited;

    /// <summary>What has failed. A search in <c>max</c> brings its own.</summary>
    public required FailureMemory Memory { get; init; }

    /// <summary>Whether a tactic that failed with more hypotheses is taken to fail with fewer.</summary>
    public bool GuessesFailures { get; init; }

    /// <summary>As <see cref="ProfileDefinition.KeepsStyle"/>.</summary>
    public bool KeepsStyle { get; init; }

    /// <summary>As <see cref="ProfileDefinition.WeighsTime"/>.</summary>
    public bool WeighsTime { get; init; }

    /// <summary>Whether a menu entry that fails gives its error, which is costly to print.</summary>
    public bool ExplainsFailures { get; init; }

    /// <summary>Told the offset of each trial that goes to Lean.</summary>
    public Action<int>? Trying { get; init; }

    /// <summary>The words of the file's <c>open</c> and <c>namespace</c> lines, wherever they stand.</summary>
    public IReadOnlySet<string> OpenedNamespaces => namespaces.Value;

    /// <summary>Replay's rule, and no change that a file which imports this one could observe.</summary>
    public static bool IsAcceptable(CheckResult result, SourceText edited) =>
        Judge.Of(result, edited, []) is { Verdict: Verdict.Pass, VisibleChange: "" };

    public async Task<GoalKey> KeyAsync(Run run)
    {
        if (!keys.TryGetValue(run.Id, out var key))
        {
            key = await Document.KeyAsync(run.Id, Cancel);
            keys[run.Id] = key;
        }

        return key;
    }

    public async Task<TermSorts> SortsAsync(SyntaxNode node)
    {
        var command = node.Command;
        if (!sorts.TryGetValue(command, out var found))
        {
            found = new(Text, await Document.TermsAsync(command.Span.Start, Cancel));
            sorts[command] = found;
        }

        return found;
    }

    /// <summary>The tokens of a node in the elaborated text.</summary>
    public int LengthOf(SyntaxNode node) => Tokens.Count(Text.Slice(node.Span));

    public Task<GoalText> GoalAsync(Run run) => Document.GoalAsync(run.Id, Cancel);

    /// <summary>Whether the options let an edit of a text be made.</summary>
    public bool Allows(SourceText text, Edit edit) => SuitsReader(text, edit) && IsSpecificEnough(text, edit);

    /// <summary>Whether an edit of a text keeps the comments and the style, where those are to be kept.</summary>
    public bool SuitsReader(SourceText text, Edit edit) =>
        (!Options.KeepComments || Comments.AreKept(text.Slice(edit.Span), edit.Replacement))
        && (!KeepsStyle || Style.ReadsWell(text, edit, Options.LineWidth));

    /// <summary>False once a menu entry has turned out to be missing from the file's imports.</summary>
    public bool MayHave(string entry) => !Memory.Unavailable.Contains(entry);

    /// <summary>Tries a bare menu entry, and remembers if the file's imports lack it.</summary>
    public async Task<TryOutcome> TryEntryAsync(SyntaxNode at, Run run, string entry, long heartbeats)
    {
        if (!MayHave(entry))
        {
            return Unavailable;
        }

        var outcome = await TryAsync(at, run, new(run.Id, entry, heartbeats) { Explain = ExplainsFailures });
        if (outcome.Status == TryStatus.ParseError)
        {
            Memory.Unavailable.Add(entry);
        }

        return outcome;
    }

    /// <summary>Whether a term or a name means something in a proof state.</summary>
    public async Task<bool> ElaboratesAsync(Run run, string term, long heartbeats)
    {
        var explicitly = Identifiers.IsAtomic(term) ? "@" : "";
        var request = new TryRequest(run.Id, $"have := {explicitly}{term}", heartbeats);
        return await AskAsync(request) is { Status: TryStatus.Unsolved, Message: "1" };
    }

    /// <summary>Runs a text in place of a step, without the proofs nested in it.</summary>
    public Task<TryOutcome> SketchAsync(SyntaxNode step, string tactic, long heartbeats)
    {
        Trying?.Invoke(step.Span.Start);
        return AskAsync(new(step.Runs[0].Id, tactic, heartbeats) { Sketch = true });
    }

    public async Task<bool> HasFailedAsync(SyntaxNode at, Run run, TryRequest request) =>
        await RecallAsync(at, run, request) is not null;

    public async Task<TryOutcome> TryAsync(SyntaxNode at, Run run, TryRequest request)
    {
        if (Known(request) is { } known)
        {
            return known;
        }

        if (!Budget.Admit())
        {
            return NotTried;
        }

        var failure = await RecallAsync(at, run, request);
        var lacksMessage = request.Explain && failure is { Status: TryStatus.Error, Message: "" };
        if (failure is not null && !lacksMessage)
        {
            return failure;
        }

        Trying?.Invoke(at.Span.Start);
        var outcome = await RunAsync(request);
        if (!outcome.Succeeded)
        {
            Memory.Add(DeclarationOf(at), await KeyAsync(run), request, outcome);
        }

        return outcome;
    }

    /// <summary>Lean's verdict on a whole text, by <see cref="IsAcceptable"/> and the limit on check cost.</summary>
    /// <param name="edited">The text.</param>
    /// <param name="whole">Whether to find every error and not only the first.</param>
    public async Task<FileCheck> CheckAsync(SourceText edited, bool whole)
    {
        var result = await RunCheckAsync(edited, Cost.BudgetFrom(FirstChangeIn(edited)), whole);
        if (result is null)
        {
            return new(false, []);
        }

        List<int> errors = [.. result.Errors.Select(error => error.Offset)];
        var tooSlow = Cost.TooSlow(result.Commands);

        // Replay lets an edit add a matcher, but later theorems would then take that one in place of their own.
        var exposed = ExposedIn(result);
        var holds = tooSlow is [] && exposed is [] && IsAcceptable(result, edited);
        return new(holds, [.. errors, .. tooSlow]) { Errors = errors, Exposed = exposed };
    }

    /// <summary>Whether a text with one edited declaration is acceptable. A refusal is remembered.</summary>
    /// <param name="at">A node of the declaration.</param>
    /// <param name="edited">The text.</param>
    /// <param name="declaration">The declaration as it is there.</param>
    public async Task<bool> HoldsAsync(SyntaxNode at, SourceText edited, string declaration)
    {
        if (Memory.HasRefused(DeclarationOf(at), declaration) || !Budget.Admit())
        {
            return false;
        }

        var check = await CheckAsync(edited, whole: false);
        if (!check.Holds)
        {
            Memory.Refuse(DeclarationOf(at), declaration);
        }

        return check.Holds;
    }

    /// <summary>Whether a text is acceptable in all but the theorems that its edits say they remove or add.</summary>
    public async Task<bool> HoldsRegroupedAsync(SourceText edited, Regrouping regrouping)
    {
        var result = await RunCheckAsync(edited, Cost.SharedAllowanceFrom(0), whole: false);
        if (result is null)
        {
            return false;
        }

        var start = result.Commands is [var first, ..] ? first.Start : FirstChangeIn(edited);
        var isFastEnough = result.Commands.Sum(command => command.Heartbeats) <= Cost.SharedAllowanceFrom(start);
        return isFastEnough && IsAcceptable(regrouping.Others(result), edited);
    }

    private static HashSet<string> NamespacesIn(SourceText text)
    {
        var lines = text.Text.Split('\n').Select(line => line.Split(' ', StringSplitOptions.TrimEntries));
        var named = lines.Where(words => words[0] is "open" or "namespace").SelectMany(words => words);
        return [.. named.SelectMany(name => Identifiers.Namespaces(name).Append(name))];
    }

    private static List<int> ExposedIn(CheckResult result) =>
        [
            .. from after in result.After
            join before in result.Before on after.Name equals before.Name
            where !after.Visible.SequenceEqual(before.Visible)
            select after.Command,
        ];

    private bool IsSpecificEnough(SourceText text, Edit edit) =>
        !Options.KeepSpecific
        || SpecificityFilter.Allows(text.Slice(edit.Span), edit.Replacement, text.ColumnOf(edit.Span.Start));

    private int FirstChangeIn(SourceText edited) => Text.Bytes.CommonPrefixLength(edited.Bytes);

    /// <returns>Null if the check hung or killed the worker.</returns>
    private async Task<CheckResult?> RunCheckAsync(SourceText edited, long heartbeats, bool whole)
    {
        Trying?.Invoke(FirstChangeIn(edited));
        try
        {
            var result = await Document.CheckAsync(edited, heartbeats, whole, Cancel);
            Budget.Charge(result.Commands.Sum(command => command.Heartbeats));
            return result;
        }
        catch (WorkerLostException)
        {
            Budget.ChargeLostWorker();
            return null;
        }
    }

    /// <summary>A worker's first <c>exact?</c> also builds its index, so it is never brief.</summary>
    private TimeSpan WatchdogFor(TryRequest request)
    {
        var most = request is { Rest: null, Like: null } ? Tuning.Checks.LongTrial : Tuning.Checks.LongTail;
        var isBrief = request.Heartbeats < most && request.Tactic != "exact?";
        var brief = TimeSpan.FromSeconds(Tuning.Checks.ShortTrialSeconds);
        return isBrief && brief < Options.Watchdog ? brief : Options.Watchdog;
    }

    private TryOutcome? Known(TryRequest request)
    {
        if (tried.TryGetValue(request, out var outcome))
        {
            Budget.ChargeAgain(request, outcome);
        }

        return outcome;
    }

    private async Task<TryOutcome> AskAsync(TryRequest request) =>
        Known(request) ?? (Budget.Admit() ? await RunAsync(request) : NotTried);

    private async Task<TryOutcome> RunAsync(TryRequest request)
    {
        var outcome = await Document.TryAsync(request, WatchdogFor(request), Cancel);
        Budget.Charge(request, outcome);
        tried[request] = outcome;
        return outcome;
    }

    private async Task<TryOutcome?> RecallAsync(SyntaxNode at, Run run, TryRequest request)
    {
        var goal = await KeyAsync(run);
        return Memory.Find(DeclarationOf(at), goal, request, orWithMore: GuessesFailures);
    }

    private string DeclarationOf(SyntaxNode node) => $"{Cost.IndexOf(node.Span.Start)}";
}
