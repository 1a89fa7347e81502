using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>One elaborated text of a file, and the questions that edit families ask Lean about it.</summary>
internal sealed class Workbench(
    LeanDocument document,
    IReadOnlyList<SyntaxNode> proofs,
    CheckCost cost,
    FailureMemory memory,
    PolishOptions options,
    CancellationToken cancel
)
{
    // A candidate that is still running after this long is stuck where heartbeats are not counted.
    private static readonly TimeSpan CandidateWatchdog = TimeSpan.FromSeconds(60);

    private readonly Dictionary<int, GoalKey> keys = [];
    private readonly Dictionary<TryRequest, TryOutcome> tried = [];

    public SourceText Text { get; } = document.Text;

    public IReadOnlyList<SyntaxNode> Proofs => proofs;

    public PolishOptions Options => options;

    public CheckCost Cost => cost;

    public LeanDocument Document => document;

    public CancellationToken Cancel => cancel;

    /// <summary>The words of the file's <c>open</c> and <c>namespace</c> lines, wherever they stand.</summary>
    public IReadOnlySet<string> OpenedNamespaces =>
        field ??= Text
            .Text.Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.TrimEntries))
            .Where(words => words[0] is "open" or "namespace")
            .SelectMany(words => words)
            .ToHashSet();

    public async Task<GoalKey> KeyAsync(Run run) =>
        keys.TryGetValue(run.Id, out var key) ? key : keys[run.Id] = await document.KeyAsync(run.Id, cancel);

    public Task<GoalText> GoalAsync(Run run) => document.GoalAsync(run.Id, cancel);

    /// <summary>False once a menu entry has turned out to be missing from the file's imports.</summary>
    public bool MayHave(string entry) => !memory.Unavailable.Contains(entry);

    /// <summary>Tries a bare menu entry, and remembers if the file's imports lack it.</summary>
    public async Task<TryOutcome> TryEntryAsync(SyntaxNode at, Run run, string entry, long heartbeats)
    {
        var outcome = MayHave(entry)
            ? await TryAsync(at, run, new(run.Id, entry, heartbeats))
            : new(TryStatus.ParseError, "", [], [], 0);
        if (outcome.Status == TryStatus.ParseError)
        {
            memory.Unavailable.Add(entry);
        }

        return outcome;
    }

    /// <summary>Whether a term or a name means something in a proof state.</summary>
    public async Task<bool> ElaboratesAsync(Run run, string term, long heartbeats)
    {
        var request = new TryRequest(run.Id, $"have := {(Identifiers.IsAtomic(term) ? "@" : "")}{term}", heartbeats);
        var outcome = tried[request] = tried.GetValueOrDefault(request)
            ?? await document.TryAsync(request, CandidateWatchdog, cancel);
        return outcome is { Status: TryStatus.Unsolved, Message: "1" };
    }

    public async Task<bool> HasFailedAsync(SyntaxNode at, Run run, TryRequest request) =>
        await RecallAsync(at, run, request) is not null;

    public async Task<TryOutcome> TryAsync(SyntaxNode at, Run run, TryRequest request)
    {
        request = request with { Explain = options.Profile == Profile.Paper || options.CompleteMenu };
        if ((tried.GetValueOrDefault(request) ?? await RecallAsync(at, run, request)) is { } known)
        {
            return known;
        }

        // The first `exact?` of a worker also builds its index, and a tail may be most of a slow proof.
        var brief =
            request is { Rest: null, Like: null }
            && request.Heartbeats < 50_000
            && request.Tactic != "exact?"
            && CandidateWatchdog < options.Watchdog;
        var outcome = tried[request] = await document.TryAsync(
            request,
            brief ? CandidateWatchdog : options.Watchdog,
            cancel
        );
        if (!outcome.Succeeded)
        {
            memory.Add(DeclarationOf(at), await KeyAsync(run), request, outcome);
        }

        return outcome;
    }

    /// <summary>Lean's verdict on a whole text, by the rule that replay uses and the limit on check cost.</summary>
    /// <param name="edited">The text.</param>
    /// <param name="whole">Whether to find every error and not only the first.</param>
    public async Task<FileCheck> CheckAsync(SourceText edited, bool whole)
    {
        try
        {
            var result = await document.CheckAsync(
                edited,
                cost.BudgetFrom(Text.Bytes.CommonPrefixLength(edited.Bytes)),
                whole,
                cancel
            );
            var tooSlow = cost.TooSlow(result.Commands);
            return new(
                tooSlow is [] && Judge.Of(result, edited, []).Verdict == Verdict.Pass,
                [.. result.Errors.Select(error => error.Offset), .. tooSlow]
            );
        }
        catch (WorkerLostException)
        {
            return new(false, []);
        }
    }

    private async Task<TryOutcome?> RecallAsync(SyntaxNode at, Run run, TryRequest request) =>
        memory.Find(
            DeclarationOf(at),
            await KeyAsync(run),
            request,
            orWithMore: options is { Profile: Profile.Max, CompleteMenu: false }
        );

    private string DeclarationOf(SyntaxNode node) => $"{cost.IndexOf(node.Span.Start)}";
}

/// <param name="Holds">Whether the text is acceptable.</param>
/// <param name="Trouble">Offsets in it of errors, and of declarations that became too slow.</param>
internal sealed record FileCheck(bool Holds, IReadOnlyList<int> Trouble);
