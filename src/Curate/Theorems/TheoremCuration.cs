using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>
/// Turns a dataset of theorems into a release. The rows do not fit in memory, so they are read three times:
/// to judge them, to find what is near the candidates for validation, and to write them.
/// </summary>
internal sealed class TheoremCuration
{
    public const string Set = "theorems";

    private readonly CurateOptions options;
    private readonly CancellationToken cancellation;
    private readonly List<BadRow> badRows = [];
    private readonly List<string> notes = [];
    private readonly List<LeakageLevel> levels;
    private readonly List<TheoremCorpus> train;
    private readonly Screening screening;
    private readonly HeldoutTheorems heldout;
    private readonly TheoremSplit split;
    private readonly SortedDictionary<DropReason, long> drops = [];

    // For each row of each corpus, its group in the split; null if it is dropped.
    private readonly Dictionary<TheoremCorpus, List<ulong?>> groups = [];

    private TheoremCuration(CurateOptions options, CancellationToken cancellation)
    {
        var tables = options.Tables with { OnBadRow = options.SkipBadRows ? SetAside : null };
        (this.options, this.cancellation, split) = (options, cancellation, new(options.Seed));
        levels = TheoremLevels.Chosen(options.DropLevels, options.Keys);
        train = TheoremCorpus.Of(options.Train, options.Roots, tables);
        screening = new(ElaboratedKeyFiles.Load(options.Keys, levels), cancellation);
        heldout = new(
            TheoremCorpus.Of(options.Heldout, options.Roots, tables),
            levels,
            options.NearThreshold,
            screening
        );
        heldout.Corpora.ForEach(corpus => corpus.Close(levels, notes));
    }

    public static CurateSummary Run(CurateOptions options, CancellationToken cancellation)
    {
        if (options.Train.FirstOrDefault(source => source.HoldsEdits()) is { } edits)
        {
            RowFiles.Find(edits.Path);
            throw new InputException(
                $"{edits.Path} holds no theorems, and a release is of edits or of theorems. Curate it on its own."
            );
        }

        if (options.Verdicts.Count > 0)
        {
            throw new InputException(
                "--verdicts is for edit rows. Give --train the verified.jsonl that `repro verify` wrote."
            );
        }

        var isUnnamed = options.Details.Name == ReleaseDetails.Default.Name;
        var details = isUnnamed ? options.Details with { Name = "leanpolish-theorems" } : options.Details;
        return new TheoremCuration(options with { Details = details }, cancellation).Run();
    }

    private CurateSummary Run()
    {
        options.Details.Check(notes);
        using var output = new OutputFolder(
            options.Out,
            "curate",
            options.Train.Concat(options.Heldout).Select(source => source.Path)
        );
        Judge(output.Draft);
        var apart = TheoremLevels.All.Where(level => level != LeakageLevel.Elaborated || levels.Contains(level));
        split.Decide(
            index => screening.Screen(train.SelectMany(Kept).Select(kept => kept.Row), index),
            [.. apart],
            options.NearThreshold
        );

        var sets = new SplitFiles(output.Draft);
        var shards = new List<TheoremShard>();
        using (sets)
        {
            shards.AddRange(train.Select(corpus => Write(output.Draft, corpus, sets)));
            sets.Finish();
        }

        BadRowsFile.Save(output.Draft, [.. badRows.Distinct()], notes);

        var summary = Summarize(sets);
        var heldoutSizes = heldout.All.CountBy(theorem => theorem.Side.Corpus).ToDictionary();
        new TheoremDocuments(output.Draft, options, summary, sets.SchemaOf(Set)).Write(shards, heldoutSizes);
        cancellation.ThrowIfCancellationRequested();
        output.CommitWhole();
        return summary;
    }

    private void SetAside(BadRow bad) => badRows.Add(bad with { File = Path.GetFileName(bad.File) });

    private void Judge(string release)
    {
        var recipe = new TheoremRecipe(options, heldout);
        using var dropped = ReleaseLayout.Create(release, ReleaseLayout.Dropped);
        foreach (var corpus in train)
        {
            groups[corpus] = [];
            foreach (var row in heldout.Screen(corpus.Rows()))
            {
                corpus.Count(row);
                var drop = recipe.Judge(corpus, row);
                groups[corpus].Add(drop is null ? TheoremSplit.GroupOf(row) : null);
                if (drop is null)
                {
                    split.Offer(row);
                    continue;
                }

                drops[drop.Reason] = drops.GetValueOrDefault(drop.Reason) + 1;
                Json.WriteLine(dropped, drop);
            }

            corpus.Close(levels, notes);
        }

        if (drops.ContainsKey(DropReason.NotPassed) && !recipe.SawVerdict)
        {
            throw new InputException(
                "No training row has a verdict, so none could be kept. Run `repro verify` on the table, and give --train its verified.jsonl."
            );
        }
    }

    private IEnumerable<(TheoremRow Row, ulong Group)> Kept(TheoremCorpus corpus) =>
        corpus
            .Rows()
            .Zip(groups[corpus])
            .Where(row => row.Second is not null)
            .Select(row => (row.First, row.Second!.Value));

    private TheoremShard Write(string release, TheoremCorpus corpus, SplitFiles sets)
    {
        var path = $"{ReleaseLayout.Shards}/{corpus.Name}/{Set}{corpus.Format.Extension}";
        using var table = new TableWriter(Path.Combine(release, path), corpus.Format);

        // The table keeps its columns even if it keeps no row.
        if (corpus.Rows().FirstOrDefault() is { } first)
        {
            table.Schema.Admit(first.Fields(), first.Source());
        }

        foreach (var (row, group) in Kept(corpus))
        {
            cancellation.ThrowIfCancellationRequested();
            var source = row.Source();
            var fields = source?.Fields ?? row.Fields();
            table.Write(fields, source);
            sets.Write(Set, split.Of(group), fields, source);
        }

        table.Commit();
        return new(corpus.Name, path, corpus.RowCount, table.Rows, corpus.Counts.Unparsed);
    }

    private CurateSummary Summarize(SplitFiles sets)
    {
        var kept = sets.Written.Sum(file => file.Rows);
        (bool Holds, string Note)[] warnings =
        [
            (options.Heldout.Count == 0, "No held-out corpus was given, so nothing was dropped for leakage."),
            (kept == 0, $"No training row was kept: see {ReleaseLayout.Dropped}."),
            (
                kept > 0 && split.ValidationTheorems == 0,
                "No theorem stands apart from the rest, so there is no validation split."
            ),
        ];
        notes.AddRange(warnings.Where(warning => warning.Holds).Select(warning => warning.Note));
        return new()
        {
            Read = train.Sum(corpus => corpus.RowCount),
            Kept = kept,
            Dropped = drops.ToDictionary(drop => Json.NameOf(drop.Key), drop => drop.Value),
            LinterRows = 0,
            BadRows = badRows.Distinct().Count(),
            HeldoutGoalHashes = heldout.All.Count,
            TrainFiles = split.TrainTheorems,
            ValidationFiles = split.ValidationTheorems,
            Seed = options.Seed,
            DropLevels = levels.ConvertAll(Json.NameOf),
            RequirePass = options.RequirePass,
            Sets = sets.Written,
            LeftOut = sets.LeftOut,
            Notes = notes,
        };
    }
}
