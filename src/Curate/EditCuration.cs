namespace LeanPolish.Curate;

/// <summary>What the stream does for edit rows.</summary>
internal sealed class EditCuration : CurationRun<EditEntry>
{
    private readonly Verdicts verdicts;
    private readonly EditFacts facts;
    private readonly HashSet<string> heldoutGoals = [];
    private readonly HashSet<string> heldoutPoolGoals = [];
    private readonly HashSet<string> keptFiles = [];
    private readonly Dictionary<(Corpus, string File), Drop?> leakingFiles = [];
    private readonly Dictionary<(Corpus, string File), Drop?> faultyFiles = [];
    private FileSplit split = null!;
    private long linterRows;

    public EditCuration(CurateOptions options, string release, CancellationToken cancellation)
        : base(options, release, cancellation)
    {
        verdicts = new(options.Verdicts, OnBadRow is { } setAside ? bad => setAside("verdicts", bad) : null);
        facts = new(verdicts);
    }

    protected override IReadOnlyList<Filter<EditEntry>> Recipe =>
        [
            edit => Filters.When(!edit.Row.IsAccepted, DropReason.NotAccepted, edit.Row.FilledOutcome),
            edit => Filters.When(edit.Row.Type == RowTypes.Repair, DropReason.Repair, "a repair is no shortening"),
            edit => IsSafe ? null : NotShorter(edit.Row),
            edit => Filters.When(IsIncomplete(edit.Row), DropReason.FileIncomplete, "its file has an error or a sorry"),
            Leak,
            FaultyFile,
            edit => Filters.NotPassed(() => verdicts.Of(edit.Row), "not replayed"),
            // These two still reach their file's whole-proof pair, so they must first have passed the checks above.
            edit => NotShorter(edit.Row),
            edit => Filters.When(edit.Row.Type == RowTypes.Layout, DropReason.Layout, "it changes no token"),
            edit => Filters.Duplicate(edit, KeyOf(edit), edit.Row.File),
        ];

    protected override string HowToGetVerdicts => "Run `repro replay` on the rows, and give its folder to --verdicts.";

    private bool IsSafe => Options.Recipe == CurateRecipe.Safe;

    private IEnumerable<Corpus> HeldoutEdits => HeldoutCorpora.Where(corpus => corpus.HasEdits);

    protected override Levels ChooseLevels()
    {
        // The paper's level would drop every deletion, and its other matches are held-out goals.
        var usual = IsSafe && HeldoutEdits.Any() ? Levels.UsualForEdits([.. Train, .. HeldoutEdits], Notes) : [];
        var levels = Levels.AmongEdits(Options.DropLevels, usual.Except([LeakageLevel.Paper]));
        if (levels.RequiresSources)
        {
            HeldoutCorpora.ForEach(corpus => corpus.RequireRoots());
        }

        if (HeldoutCorpora.TrueForAll(corpus => corpus.TheoremFiles.Count == 0))
        {
            return levels;
        }

        var amongTheorems = Levels.AmongTheorems([.. Options.DropLevels.Intersect(Levels.ForTheorems)], Options.Keys);
        return levels with
        {
            OfTheorems = [.. Levels.ForTheorems.Intersect(amongTheorems.OfTheorems.Union(levels.OfTheorems))],
            Optional = amongTheorems.Optional,
            RequiresSources = true,
        };
    }

    protected override void Prepare()
    {
        foreach (var corpus in HeldoutEdits)
        {
            foreach (var row in RowsOf(corpus, corpus.EditFiles))
            {
                heldoutGoals.UnionWith(RowGoal.Of(row).AllHashes());
            }

            ReadSideFiles(corpus);

            // They count against training pools only, so that the paper's rows come out the same with or without pools.
            var pools = corpus.PoolFiles.SelectMany(corpus.Rows);
            heldoutPoolGoals.UnionWith(pools.SelectMany(pool => RowGoal.Of(pool).AllHashes()));
        }
    }

    protected override IEnumerable<EditEntry> Read(Corpus corpus)
    {
        foreach (var row in RowsOf(corpus, corpus.EditFiles))
        {
            linterRows += row.IsLinterOutput ? 1 : 0;
            yield return Matched(corpus, row);
        }

        ReadSideFiles(corpus);
    }

    protected override void Keep(EditEntry entry) => keptFiles.Add(entry.Row.File);

    protected override object Dropped(EditEntry entry, Drop drop) =>
        new
        {
            drop.Reason,
            drop.Detail,
            Row = entry.Position,
            Shard = entry.Corpus.Name,
            entry.Row.File,
            Line = entry.Row.Number("line"),
            entry.Row.AttemptId,
            entry.Row.Original,
            entry.Row.Replacement,
        };

    protected override (int Train, int Validation) Split()
    {
        split = new(keptFiles, Options.Seed);
        split.Save(Release, Options.Seed);
        return (split.Files[FileSplit.Train].Count(), split.Files[FileSplit.Validation].Count());
    }

    protected override void Write(SplitFiles sets)
    {
        var writer = new EditWriter(Release, Options, facts, split, sets, Cancellation);
        foreach (var corpus in Train)
        {
            writer.WriteTraining(corpus, OutcomesOf(corpus), pool => PoolLeaks(Matched(corpus, pool)));
        }

        foreach (var corpus in HeldoutEdits)
        {
            writer.WriteHeldout(corpus);
        }

        writer.Finish();
    }

    protected override CurateSummary Describe(CurateSummary summary, SplitFiles sets)
    {
        var missing = sets.LeftOut.GetValueOrDefault(WholeProofs.Set)?.GetValueOrDefault(WholeProofs.SourceMissing);
        NoteIf(
            keptFiles.Count == 1,
            "All kept rows come from one file, which the paper's split gives to validation, so there is no "
                + "training split."
        );
        NoteIf(missing > 0, $"Files without a whole-proof pair because their sources are under no --root: {missing}.");

        summary = summary with { LinterRows = linterRows, HeldoutGoalHashes = heldoutGoals.Count };
        new EditDocuments(Release, Options, summary, facts).Write([.. Train, .. HeldoutEdits]);
        return summary;
    }

    private static ulong KeyOf(EditEntry edit) =>
        Hash64.Of(Sha256.OfParts(edit.Goal.RecipeHash ?? "", edit.Row.Original, edit.Row.Replacement));

    private static Drop? NotShorter(Row row) =>
        Filters.When(row.EditWidth <= 0, DropReason.NotShorter, $"saves {row.EditWidth} bytes");

    private bool IsIncomplete(Row row) => row.IsFromIncompleteFile && !Options.KeepIncomplete;

    private EditEntry Matched(Corpus corpus, Row row) =>
        Keying.One(new EditEntry(corpus, RowGoal.Of(row)), Heldout.Index);

    private bool PoolLeaks(EditEntry pool) =>
        heldoutPoolGoals.Contains(pool.Goal.RecipeHash ?? "") || Leak(pool) is not null;

    private Drop? Leak(EditEntry edit)
    {
        var hash = edit.Goal.RecipeHash ?? "";
        var comparesFiles = Levels.OfTheorems.Count > 0 && (edit.Corpus.Roots.Given || Levels.RequiresSources);
        return Filters.When(heldoutGoals.Contains(hash), DropReason.HeldoutGoal, hash)
            ?? Filters.Leak(edit)
            ?? (comparesFiles ? leakingFiles.GetOrMake((edit.Corpus, edit.Row.File), () => LeakInFile(edit)) : null);
    }

    /// <summary>An edit leaks if its file holds a held-out theorem.</summary>
    private Drop? LeakInFile(EditEntry edit)
    {
        var source = Keying.One(edit.Corpus.SourceOf(edit.Row), Heldout.Index);
        if (Levels.RequiresSources)
        {
            source.RequireText();
        }

        Logs[edit.Corpus].Add(source);
        return Filters.Leak(source) is { } leak ? leak with { Leak = null } : null;
    }

    /// <summary>
    /// An edit is dropped if any theorem of its file is faulty, since its proof may rest on that one.
    /// </summary>
    private Drop? FaultyFile(EditEntry edit) =>
        faultyFiles.GetOrMake((edit.Corpus, edit.Row.File), () =>
            Filters.Faulty(() => edit.Corpus.SourceOf(edit.Row).RequireText())
        );

    private void ReadSideFiles(Corpus corpus) => _ = RowsOf(corpus, corpus.SideFiles).LongCount();

    private IEnumerable<Row> RowsOf(Corpus corpus, IEnumerable<string> files)
    {
        foreach (var row in files.SelectMany(corpus.Rows))
        {
            Cancellation.ThrowIfCancellationRequested();
            facts.Add(row);
            yield return row;
        }
    }
}
