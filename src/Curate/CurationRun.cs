namespace LeanPolish.Curate;

/// <summary>
/// The stream that makes a release: read, key, match, filter, split, write. The split depends on every row, and the
/// rows do not fit in memory, so the first reading only decides, and the rows are read again to be written.
/// </summary>
/// <typeparam name="TEntry">What the release is made of.</typeparam>
internal abstract class CurationRun<TEntry>
    where TEntry : Entry
{
    private readonly List<(string Corpus, BadRow Line)> badRows = [];

    // For each entry of each training corpus, in order, why it is dropped.
    private readonly Dictionary<Corpus, List<DropReason?>> outcomes = [];

    private readonly Decisions overruled;

    protected CurationRun(CurateOptions options, string release, CancellationToken cancellation)
    {
        (Options, Release, Cancellation, Filters) = (options, release, cancellation, new(options));
        options.Details.Check(Notes);
        overruled = new(options.Decisions);
        Train = Corpus.Of(options.Train, options.Roots, options.Tables, OnBadRow);
        HeldoutCorpora = Corpus.Of(options.Heldout, options.Roots, options.Tables, OnBadRow);
    }

    protected CurateOptions Options { get; }

    /// <summary>The folder to write.</summary>
    protected string Release { get; }

    protected CancellationToken Cancellation { get; }

    protected List<string> Notes { get; } = [];

    protected List<Corpus> Train { get; }

    protected List<Corpus> HeldoutCorpora { get; }

    protected Filters Filters { get; }

    protected Levels Levels => Heldout.Levels;

    protected Keying Keying { get; private set; } = null!;

    protected Heldout Heldout { get; private set; } = null!;

    /// <summary>A log for each training corpus.</summary>
    protected Dictionary<Corpus, ReadingLog> Logs { get; } = [];

    protected Action<string, BadRow>? OnBadRow =>
        Options.SkipBadRows
            ? (corpus, bad) => badRows.Add((corpus, bad with { File = $"{corpus}/{Path.GetFileName(bad.File)}" }))
            : null;

    /// <summary>The recipe. An entry is dropped by the first of these that objects.</summary>
    protected abstract IReadOnlyList<Filter<TEntry>> Recipe { get; }

    /// <summary>How a user gets verdicts for such entries.</summary>
    protected abstract string HowToGetVerdicts { get; }

    public CurateSummary Run()
    {
        var sets = new SplitFiles(Release);
        var sizes = default((int Train, int Validation));
        using (sets)
        using (var unread = new UnreadList(Release, Path.GetFileName!))
        {
            ReadHeldout(unread);
            Filter();
            sizes = Split();
            Write(sets);
            sets.Finish();
            unread.Add(badRows.Distinct(), HeldoutCorpora);
        }

        BadRowsFile.Save(Release, [.. badRows.Distinct().Select(bad => bad.Line)], Notes);
        return Describe(Summarize(sets, sizes.Train, sizes.Validation), sets);
    }

    protected abstract Levels ChooseLevels();

    /// <summary>Called before any training entry is read.</summary>
    protected virtual void Prepare() { }

    /// <summary>A training corpus's entries, keyed and matched.</summary>
    protected abstract IEnumerable<TEntry> Read(Corpus corpus);

    /// <summary>Told of each entry that is kept.</summary>
    protected abstract void Keep(TEntry entry);

    /// <summary>Told of each entry that is dropped. It gives the line for <c>dropped.jsonl</c>.</summary>
    protected abstract object Dropped(TEntry entry, Drop drop);

    /// <returns>How many files or theorems each split has.</returns>
    protected abstract (int Train, int Validation) Split();

    protected abstract void Write(SplitFiles sets);

    /// <summary>Completes the summary, and writes the card, the datasheet, Croissant and the manifest.</summary>
    protected abstract CurateSummary Describe(CurateSummary summary, SplitFiles sets);

    protected IReadOnlyList<DropReason?> OutcomesOf(Corpus corpus) => outcomes[corpus];

    protected void NoteIf(bool holds, string note) => Notes.AddRange(holds ? [note] : []);

    private void ReadHeldout(UnreadList unread)
    {
        var levels = ChooseLevels();
        Keying = new(ElaboratedKeyFiles.Load(Options.Keys, levels), Cancellation);
        Heldout = new(HeldoutCorpora, levels, Options.NearThreshold, Keying, unread, Notes);
        Heldout.Index.Decisions = overruled;
        if (unread.FirstHeldout is { } first && !Options.AllowUnread)
        {
            throw new InputException(
                $"Held-out statements that could not be read: {unread.Counts.Heldout}, such as {first}. "
                    + $"Their copies could stay in training. `repro audit` lists them in {UnreadList.FileName}. "
                    + "Mend them, or add --allow-unread to go on."
            );
        }

        Train.ForEach(corpus => Logs[corpus] = new(corpus, Levels, unread, isHeldout: false));
        Prepare();
    }

    private void Filter()
    {
        using var dropped = ReleaseLayout.Create(Release, ReleaseLayout.Dropped);
        var recipe = Recipe;
        foreach (var corpus in Train)
        {
            outcomes[corpus] = [];
            foreach (var entry in Read(corpus))
            {
                Logs[corpus].Add(entry);
                var drop = recipe.Select(filter => filter(entry)).FirstOrDefault(found => found is not null);
                outcomes[corpus].Add(drop?.Reason);
                if (drop is null)
                {
                    Keep(entry);
                }
                else
                {
                    Json.WriteLine(dropped, Dropped(entry, drop));
                }
            }

            Logs[corpus].Close(Notes);
        }

        if (outcomes.Values.Any(reasons => reasons.Contains(DropReason.NotPassed)) && !Filters.SawVerdict)
        {
            throw new InputException($"No training row has a verdict, so none could be kept. {HowToGetVerdicts}");
        }
    }

    private CurateSummary Summarize(SplitFiles sets, int trainSize, int validationSize)
    {
        var all = outcomes.Values.SelectMany(reasons => reasons).ToList();
        var kept = all.Count(reason => reason is null);
        NoteIf(Options.Heldout.Count == 0, "No held-out corpus was given, so nothing was dropped for leakage.");
        NoteIf(overruled.Count > 0, $"Decisions that overruled a match: {overruled.Used} of {overruled.Count}.");
        NoteIf(kept == 0, $"No training row was kept: see {ReleaseLayout.Dropped}.");
        return new()
        {
            Read = all.Count,
            Kept = kept,
            Dropped = all.OfType<DropReason>()
                .Order()
                .CountBy(Json.NameOf)
                .ToDictionary(drop => drop.Key, drop => (long)drop.Value),
            Overruled = overruled.Used,
            LinterRows = 0,
            BadRows = badRows.Distinct().Count(),
            HeldoutGoalHashes = Heldout.Theorems.Count,
            TrainFiles = trainSize,
            ValidationFiles = validationSize,
            Seed = Options.Seed,
            DropLevels = [.. Levels.OfGoals.Union(Levels.OfTheorems).Select(Json.NameOf)],
            RequirePass = Options.RequirePass,
            Sets = sets.Written,
            LeftOut = sets.LeftOut,
            Notes = Notes,
        };
    }
}
