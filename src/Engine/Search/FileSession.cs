using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Where the work on a file is.</summary>
internal sealed record FileActivity(int Pass, int Line, int Trials);

/// <summary>One file on its way through the passes: its text now, and how it got there.</summary>
internal sealed class FileSession(
    LeanDocument document,
    CheckResult opened,
    PolishOptions options,
    CancellationToken cancel
)
{
    // Edits across declarations get one part in so many of what the searches within them do.
    private const int LemmaShare = 3;

    // The rest of a declaration's budget is kept for its last sweep.
    private const double SearchShare = 0.75;

    private readonly SourceText source = document.Text;
    private readonly bool importsMathlib = Header.Of(document.Text).Imports.Contains("Mathlib");
    private readonly FailureMemory memory = new();
    private readonly SortedDictionary<int, SearchBudget> budgets = [];
    private readonly List<long> costsBeforeRounds = [];

    // What the commands declare that edits across declarations have added or touched.
    private readonly Dictionary<int, List<Declared>> regrouped = [];

    // Each command's part of the proofs when the search began.
    private Dictionary<int, double>? shares;
    private Workbench? bench;
    private int trials;

    public PolishOptions Options => options;

    public SourceText Text => document.Text;

    public FileSurvey Survey { get; } =
        new(document.Text, document.Faults?.Mask(document.Text) ?? document.Text, opened);

    public CheckCost Cost { get; } = new(opened.Commands, options.SlowdownLimit);

    public Action<FileActivity>? Activity { get; init; }

    /// <summary>What made the text that the passes start from.</summary>
    public RepairLog Repairs { get; init; } = RepairLog.None;

    public Partner? Partner { get; init; }

    /// <summary>The kinds of sweep that <c>max</c> now makes.</summary>
    public IReadOnlyList<Effort> Efforts { get; set; } =
        options.Fixpoint ? [Effort.Quick, Effort.Thorough] : Enum.GetValues<Effort>();

    /// <summary>It grows with all that could make another pass differ from the last.</summary>
    public int Progress => Layers.Count + Banned.Count;

    public int Round => costsBeforeRounds.Count;

    public List<Layer> Layers { get; } = [];

    public List<MenuSearch> Pools { get; } = [];

    public List<Detection> Detections { get; } = [];

    /// <summary>Edits that passed a local check and then failed in the file, as original and replacement.</summary>
    public HashSet<(string, string)> Banned { get; } = [];

    /// <summary>How many edits held alone and were given up for the file to check.</summary>
    public int Dropped { get; set; }

    /// <summary>How much dead code was found and not removed as such: another edit covered it, or Lean refused.</summary>
    public int DeadCodePassedOver { get; set; }

    /// <summary>What <c>max</c> remembers of each proof, by its command and its place in that command.</summary>
    public Dictionary<(int Command, int Place), ProofNotes> Notes { get; } = [];

    /// <summary>The edits across declarations that failed their check.</summary>
    public HashSet<string> Refused { get; } = [];

    /// <summary>Pays for the edits across declarations.</summary>
    public SearchBudget LemmaBudget { get; } =
        SearchBudget.For(options.Budget / LemmaShare, opened.Commands.Sum(command => command.Heartbeats), share: 1);

    /// <summary>The file's declarations that the user named as those that matter.</summary>
    public IReadOnlyList<string> Kept { get; } = KeptNames.In(opened.After, options);

    /// <summary>For each text that <c>tidy</c> has made, by its hash, the declarations that differ from the input's.</summary>
    public Dictionary<string, IReadOnlyList<TidiedDeclaration>> Tidied { get; } = [];

    public void StartRound() => costsBeforeRounds.Add(Cost.Current);

    public SearchBudget BudgetOf(int command)
    {
        if (budgets.TryGetValue(command, out var known))
        {
            return known;
        }

        shares ??= SharesOf(bench!.Proofs);

        // What a search can save goes with a proof's length, and what its trials cost goes with its check.
        var share = shares.GetValueOrDefault(command);
        var cost = (Cost.AtFirst(command) + (long)(share * shares.Keys.Sum(Cost.AtFirst))) / 2;
        budgets[command] = SearchBudget.For(options.Budget * SearchShare, cost, share, importsMathlib);
        return budgets[command];
    }

    public IReadOnlyList<Declared> DeclaredBy(int command) =>
        regrouped.GetValueOrDefault(command) ?? [.. Survey.DeclaredBy(command)];

    public async Task<Workbench> BenchAsync() => bench ??= await BenchOfAsync(document);

    /// <summary>The present text in a second worker, if one can be had.</summary>
    public async Task<Workbench?> PartnerBenchAsync()
    {
        var copy = Partner is null ? null : await Partner.AtAsync(Text, cancel);
        return copy is null ? null : await BenchOfAsync(copy);
    }

    /// <summary>Later rounds would mostly repeat the first one's pools and detections, so only those of the input are kept.</summary>
    public void Record(IEnumerable<MenuSearch> pools, IEnumerable<Detection> detections)
    {
        if (Round == 1)
        {
            Pools.AddRange(pools);
            Detections.AddRange(detections);
        }
    }

    /// <summary>Moves on to the layers' result if the whole file checks. Otherwise nothing changes.</summary>
    public async Task<bool> AcceptAsync(IReadOnlyList<Layer> layers)
    {
        var before = Text;
        var after = layers[^1].Result;
        bench = null;

        var result = await document.AdoptAsync(after, cancel);
        if (!Workbench.IsAcceptable(result, after))
        {
            var restored = await document.AdoptAsync(before, cancel);
            Cost.Update(restored.Commands);
            return false;
        }

        Cost.Update(result.Commands);
        Layers.AddRange(layers.Select(layer => layer with { Round = Round }));
        return true;
    }

    /// <summary>Moves on to the result of layers that remove or add commands, and that were just checked.</summary>
    /// <param name="layers">The layers.</param>
    /// <param name="edits">Their edits, all exact against the present text.</param>
    public async Task RegroupAsync(IReadOnlyList<Layer> layers, IReadOnlyList<Edit> edits)
    {
        bench = null;
        var result = await document.AdoptAsync(layers[^1].Result, cancel);
        Cost.Rearrange(edits, result.Commands);
        foreach (var declared in result.After.GroupBy(declared => Cost.IndexOf(declared.Command)))
        {
            regrouped[declared.Key] = [.. declared];
        }

        Layers.AddRange(layers.Select(layer => layer with { Round = Round }));
    }

    public FileHistory History() =>
        new(source, [.. Layers])
        {
            Repairs = Repairs,
            Tidied = Tidied,
            Pools = Pools,
            Detections = Detections,
            CostsBeforeRounds = [.. costsBeforeRounds],
            HeartbeatsOriginal = Cost.Original,
            HeartbeatsShortened = Cost.Current,
            WatchdogFired = Partner is { WatchdogFired: true },
            Dropped = Dropped,
            DeadCodePassedOver = DeadCodePassedOver,
            IsIncomplete = Survey.IsIncomplete,
            Left = Survey.Left,
            BudgetSpent = [.. budgets.Where(entry => entry.Value.CutShort).Select(entry => Survey.NameOf(entry.Key))],
        };

    private async Task<Workbench> BenchOfAsync(LeanDocument holder)
    {
        var outline = await holder.OutlineAsync(cancel);
        var editable = SyntaxNode.ProofsIn(outline).Where(proof => Survey.MayEdit(Cost.IndexOf(proof.Span.Start)));
        return new(holder, [.. editable], Cost, memory, options, cancel) { Trying = ReportTrial };
    }

    private Dictionary<int, double> SharesOf(IReadOnlyList<SyntaxNode> proofs)
    {
        int LengthOf(SyntaxNode proof) => Tokens.Count(Text.Slice(proof.Span));

        double total = proofs.Sum(LengthOf);
        var byCommand = proofs.GroupBy(proof => Cost.IndexOf(proof.Span.Start));
        return byCommand.ToDictionary(group => group.Key, group => group.Sum(LengthOf) / total);
    }

    private void ReportTrial(int offset) =>
        Activity?.Invoke(new(Round, Text.LineOf(offset), Interlocked.Increment(ref trials)));
}
