namespace LeanPolish.Engine;

/// <summary>Where the work on a file is.</summary>
internal sealed record FileActivity(int Pass, int Line, int Trials);

/// <summary>One file on its way through the passes: its text now, and how it got there.</summary>
internal sealed class FileSession(
    LeanDocument document,
    CheckResult opened,
    PolishOptions options,
    ProfileDefinition profile,
    string? earlierVersion,
    CancellationToken cancel
)
{
    private readonly SourceText source = document.Text;
    private readonly FailureMemory memory = new();
    private readonly List<long> costsBeforeRounds = [];

    // What the commands declare that edits across declarations have added or touched.
    private readonly Dictionary<int, List<Declared>> regrouped = [];

    private Workbench? bench;
    private int trials;

    public PolishOptions Options => options;

    public SourceText Text => document.Text;

    public FileSurvey Survey { get; } =
        new(document.Text, document.Faults?.Mask(document.Text) ?? document.Text, opened)
        {
            Unchanged = earlierVersion is null ? null : GitVersion.CommandsIn(earlierVersion).ToHashSet(),
        };

    public CheckCost Cost { get; } =
        new(opened.Commands, options.MaxSlowdown ?? profile.MaxSlowdown) { Leeway = profile.Leeway };

    public Action<FileActivity>? Activity { get; init; }

    /// <summary>What made the text that the passes start from.</summary>
    public RepairLog Repairs { get; init; } = RepairLog.None;

    public SecondWorker? SecondWorker { get; init; }

    public required FileReview Review { get; init; }

    public FileBudgets Budgets => field ??= new(options.Budget, Cost, Header.Of(source).Imports.Contains("Mathlib"));

    /// <summary>It grows with all that could make another pass differ from the last.</summary>
    public int Progress => Layers.Count + Banned.Count;

    public int Round => costsBeforeRounds.Count;

    public List<Layer> Layers { get; } = [];

    /// <summary>Those of the first pass. Later passes would mostly repeat them.</summary>
    public Findings Findings { get; } = new();

    /// <summary>Edits that passed a local check and then failed in the file, as original and replacement.</summary>
    public HashSet<(string, string)> Banned { get; } = [];

    /// <summary>How many edits held alone and were given up for the file to check.</summary>
    public int Dropped { get; set; }

    /// <summary>The dead code that was found and not removed as such: covered by another edit, or needed.</summary>
    public int DeadCodePassedOver { get; set; }

    /// <summary>What <c>max</c> remembers of each proof, by its command and its place in that command.</summary>
    public Dictionary<(int Command, int Place), ProofNotes> Notes { get; } = [];

    /// <summary>The edits across declarations that failed their check.</summary>
    public HashSet<string> Refused { get; } = [];

    /// <summary>The file's declarations that the user named as those that matter.</summary>
    public IReadOnlyList<string> Kept { get; } = KeptNames.In(opened.After, options);

    public void StartRound() => costsBeforeRounds.Add(Cost.Current);

    public SearchBudget BudgetOf(int command) => Budgets.Of(command, bench!);

    public IReadOnlyList<Declared> DeclaredBy(int command) =>
        regrouped.GetValueOrDefault(command) ?? [.. Survey.DeclaredBy(command)];

    public async Task<Workbench> BenchAsync() => bench ??= await BenchOfAsync(document);

    /// <summary>The present text in a second worker, if one can be had.</summary>
    public async Task<Workbench?> SecondBenchAsync()
    {
        var copy = SecondWorker is null ? null : await SecondWorker.AtAsync(Text, cancel);
        return copy is null ? null : await BenchOfAsync(copy);
    }

    /// <summary>Moves on to the layers' result if the whole file checks. Otherwise nothing changes.</summary>
    public async Task<bool> AcceptAsync(IReadOnlyList<Layer> layers)
    {
        if (layers is [])
        {
            return true;
        }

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
            Tidied = Review.Changes,
            Pools = Findings.Pools,
            Detections = Findings.Detections,
            CostsBeforeRounds = [.. costsBeforeRounds],
            HeartbeatsOriginal = Cost.Original,
            HeartbeatsShortened = Cost.Current,
            WatchdogFired = SecondWorker is { WatchdogFired: true },
            Dropped = Dropped,
            DeadCodePassedOver = DeadCodePassedOver,
            IsIncomplete = Survey.IsIncomplete,
            Left = Survey.Left,
            BudgetSpent = [.. Budgets.CutShort.Select(Survey.NameOf)],
        };

    private async Task<Workbench> BenchOfAsync(LeanDocument holder)
    {
        var outline = await holder.OutlineAsync(cancel);
        var editable = SyntaxNode.ProofsIn(outline).Where(proof => Survey.MayEdit(Cost.IndexOf(proof.Span.Start)));
        return new(holder, [.. editable], Cost, options, cancel)
        {
            Memory = memory,
            GuessesFailures = profile.GuessesFailures,
            KeepsStyle = profile.KeepsStyle,
            WeighsTime = profile.WeighsTime,
            ExplainsFailures = options.CompleteMenu,
            Trying = ReportTrial,
        };
    }

    private void ReportTrial(int offset) =>
        Activity?.Invoke(new(Round, Text.LineOf(offset), Interlocked.Increment(ref trials)));
}
