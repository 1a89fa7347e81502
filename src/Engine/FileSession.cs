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
    private readonly SourceText source = document.Text;
    private readonly FailureMemory memory = new();
    private readonly SortedDictionary<int, SearchBudget> budgets = [];
    private readonly List<long> costsBeforeRounds = [];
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

    public void StartRound() => costsBeforeRounds.Add(Cost.Current);

    public SearchBudget BudgetOf(int command)
    {
        budgets.TryAdd(command, new(options.Budget, opened.Commands[command].Heartbeats));
        return budgets[command];
    }

    public async Task<Workbench> BenchAsync()
    {
        if (bench is null)
        {
            var outline = await document.OutlineAsync(cancel);
            var editable = SyntaxNode.ProofsIn(outline).Where(proof => Survey.MayEdit(Cost.IndexOf(proof.Span.Start)));
            bench = new(document, [.. editable], Cost, memory, options, cancel) { Trying = ReportTrial };
        }

        return bench;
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

    public FileHistory History() =>
        new(source, [.. Layers])
        {
            Repairs = Repairs,
            Pools = Pools,
            Detections = Detections,
            CostsBeforeRounds = [.. costsBeforeRounds],
            HeartbeatsOriginal = Cost.Original,
            HeartbeatsShortened = Cost.Current,
            Dropped = Dropped,
            DeadCodePassedOver = DeadCodePassedOver,
            IsIncomplete = Survey.IsIncomplete,
            Left = Survey.Left,
            BudgetSpent = [.. budgets.Where(entry => entry.Value.CutShort).Select(entry => Survey.NameOf(entry.Key))],
        };

    private void ReportTrial(int offset) => Activity?.Invoke(new(Round, Text.LineOf(offset), ++trials));
}
