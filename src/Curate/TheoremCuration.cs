namespace LeanPolish.Curate;

/// <summary>What the stream does for a dataset of theorems.</summary>
internal sealed class TheoremCuration(CurateOptions options, string release, CancellationToken cancellation)
    : CurationRun<TheoremEntry>(options, release, cancellation)
{
    private const string Set = "theorems";

    private readonly TheoremSplit split = new(options.Seed);
    private readonly List<Shard> shards = [];

    // For each theorem, the best of its proofs that no other rule drops.
    private readonly Dictionary<ulong, (ProofRank Rank, string Id, string Position)> best = [];

    // The group in the split of each kept row, in order.
    private readonly Queue<ulong> groups = [];

    protected override IReadOnlyList<Filter<TheoremEntry>> Recipe =>
        [.. OwnFaults, NotTheBest, entry => Filters.Duplicate(entry, KeyOf(entry), entry.Main!.Place.Id)];

    /// <summary>The rules that look at a row alone.</summary>
    private Filter<TheoremEntry>[] OwnFaults =>
        [
            entry => entry.Main is null ? new(DropReason.NoTheorem, entry.Row.WhyNoTheorem) : null,
            Filters.Leak,
            entry => Filters.Faulty(() => entry.Row),
            entry => Filters.NotPassed(() => new Row(entry.Row.Fields()).Text("verdict"), "not verified"),
        ];

    protected override string HowToGetVerdicts =>
        "Run `repro verify` on the table, and give --train its verified.jsonl.";

    protected override Levels ChooseLevels()
    {
        HeldoutCorpora.ForEach(corpus => corpus.RequireRoots());
        return Levels.AmongTheorems(Options.DropLevels, Options.Keys);
    }

    protected override void Prepare()
    {
        var entries = Options.OneProofEach ? Train.SelectMany(Read) : [];
        var faults = OwnFaults;
        foreach (var entry in entries.Where(entry => faults.All(fault => fault(entry) is null)))
        {
            var (group, rank) = (TheoremSplit.GroupOf(entry), ProofRank.Of(entry.Row));
            if (!best.TryGetValue(group, out var known) || rank.IsBetterThan(known.Rank))
            {
                best[group] = (rank, entry.Main!.Place.Id, entry.Position);
            }
        }
    }

    protected override IEnumerable<TheoremEntry> Read(Corpus corpus)
    {
        var onlyInWords = Heldout.Corpora.Find(heldout => heldout is { Rows: > 0, Theorems.Read: 0 });
        foreach (var entry in Keying.All(corpus.Theorems(), Heldout.Index))
        {
            onlyInWords = onlyInWords is null || entry.Items.Exists(HasWordsOrSource) ? null : onlyInWords;
            yield return entry;
        }

        if (onlyInWords is not null)
        {
            throw Levels.NothingInCommon(corpus.Name, onlyInWords.Name);
        }
    }

    protected override void Keep(TheoremEntry entry)
    {
        groups.Enqueue(TheoremSplit.GroupOf(entry));
        split.Offer(entry);
    }

    protected override object Dropped(TheoremEntry entry, Drop drop)
    {
        var match = drop.Leak?.Match;
        return new
        {
            drop.Reason,
            drop.Detail,
            Row = entry.Position,
            Shard = entry.Corpus.Name,
            Id = entry.Main?.Place.Id ?? entry.Row.Id,
            Statement = drop.Leak?.Item.PlaceAt(match!.Value.Level).Text ?? entry.Main?.Place.Text,
            Match = match?.Item.Place.Id ?? drop.Original,
            Level = drop.Reason == DropReason.Duplicate ? LeakageLevel.Canonical : match?.Level,
            Similarity = match is { } found ? Math.Round(found.Similarity, 4) : default(double?),
            MatchStatement = match?.Item.PlaceAt(match.Value.Level).Text,
        };
    }

    protected override (int Train, int Validation) Split()
    {
        var apart = Levels.AmongTheorems([], Levels.Has(LeakageLevel.Elaborated) ? Options.Keys : []);
        if (Options.Validation)
        {
            split.Decide(index => Keying.All(Train.SelectMany(Kept), index), apart, Options.NearThreshold);
        }

        return (split.TrainTheorems, split.ValidationTheorems);
    }

    protected override void Write(SplitFiles sets) => shards.AddRange(Train.Select(corpus => Write(corpus, sets)));

    protected override CurateSummary Describe(CurateSummary summary, SplitFiles sets)
    {
        NoteIf(
            Options.Validation && summary is { Kept: > 0, ValidationFiles: 0 },
            "No theorem stands apart from the rest, so there is no validation split."
        );

        var schema = sets.SchemaOf(Set);
        var fields = CroissantFields.Of(schema.Values, Set, _ => "A column of the input, as it was.");
        var records = new
        {
            Name = Set,
            Glob = $"{ReleaseLayout.SetFolder(Set)}/*.parquet",
            Fields = fields,
        };
        var sizes = Heldout.Theorems.CountBy(theorem => theorem.Corpus);
        var model = new
        {
            Set,
            Configs = summary
                .Sets.GroupBy(file => file.Set, (name, files) => new { Name = name, Files = files.ToList() })
                .ToList(),
            Options.WritesProverSets,
            Options.NearThreshold,
            Options.OneProofEach,
            Shards = shards,
            Heldout = sizes.Select(corpus => new { Name = corpus.Key, Count = corpus.Value }).ToList(),
            Streams = summary.Kept > 0 ? new[] { records } : [],
        };
        var documents = new ReleaseDocuments(Release, Options.Details, summary);
        documents.WritePages(Set, schema, model);
        documents.WriteManifest(
            new
            {
                Provenance = new { BuildCommit = ToolVersion.Revision, BuildVersion = ToolVersion.Number },
                Shards = shards.ToDictionary(shard => shard.Name),
            }
        );
        return summary;
    }

    private static bool HasWordsOrSource(Item item) =>
        (item.KeyAt(LeakageLevel.Informal) ?? item.KeyAt(LeakageLevel.Source)) is not null;

    /// <summary>A hash of the proofs without their comments and layout, which is 0 if all are left open.</summary>
    private static ulong ProofsOf(TheoremRow row) =>
        row
            .Proofs.SelectMany(proof => LeanOutline.Of(proof.Text).Problems)
            .Where(problem => !problem.IsOpen)
            .Aggregate(0UL, (hash, problem) =>
                Hash64.Of(hash, Hash64.Of(GoalHash.Normalize(Comments.Blank(problem.Value))))
            );

    private Drop? NotTheBest(TheoremEntry entry) =>
        best.TryGetValue(TheoremSplit.GroupOf(entry), out var kept) && kept.Rank.IsBetterThan(ProofRank.Of(entry.Row))
            ? new(DropReason.Duplicate, $"of {kept.Position}") { Original = kept.Id }
            : null;

    private ulong KeyOf(TheoremEntry entry) =>
        Options.OneProofEach
            ? TheoremSplit.GroupOf(entry)
            : entry.Problems.Aggregate(ProofsOf(entry.Row), (hash, theorem) => Hash64.Of(hash, theorem.Group));

    private IEnumerable<TheoremEntry> Kept(Corpus corpus) =>
        corpus.Theorems().Zip(OutcomesOf(corpus)).Where(row => row.Second is null).Select(row => row.First);

    private Shard Write(Corpus corpus, SplitFiles sets)
    {
        var format = corpus.TheoremFiles[0].Format ?? TableFormat.JsonLines;
        var path = $"{ReleaseLayout.Shards}/{corpus.Name}/{Set}{format.Extension}";
        using var table = new TableWriter(Path.Combine(Release, path), format);

        // The table keeps its columns even if it keeps no row.
        var first = corpus.Theorems().First().Row;
        table.Schema.Admit(first.Fields(), first.Source());
        foreach (var entry in Kept(corpus))
        {
            Cancellation.ThrowIfCancellationRequested();
            var source = entry.Row.Source();
            var fields = source?.Fields ?? entry.Row.Fields();
            table.Write(fields, source);
            var place = split.Of(groups.Dequeue());
            sets.Write(Set, place, fields, source);
            if (Options.WritesProverSets)
            {
                ProverSample.Of(fields).WriteTo(sets, place);
            }
        }

        table.Commit();
        return new(corpus.Name, path, OutcomesOf(corpus).Count, table.Rows, Logs[corpus].Counts.Unparsed);
    }

    /// <summary>A training corpus as it was written back.</summary>
    private sealed record Shard(string Name, string Path, long Read, long Kept, long Unparsed);
}
