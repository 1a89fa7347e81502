using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>What the stream does for a dataset of theorems.</summary>
internal sealed class TheoremCuration(CurateOptions options, string release, CancellationToken cancellation)
    : CurationRun<TheoremEntry>(options, release, cancellation)
{
    private const string Set = "theorems";

    private readonly TheoremSplit split = new(options.Seed);
    private readonly List<Shard> shards = [];
    private readonly CertainFindings? findings = options.Findings is null ? null : new(options.Findings);

    // The group in the split of each kept row, in order.
    private readonly Queue<ulong> groups = [];

    protected override IReadOnlyList<Filter<TheoremEntry>> Recipe =>
        [
            entry => entry.Main is null ? new(DropReason.NoTheorem, entry.Row.WhyNoTheorem) : null,
            Filters.Leak,
            Faulty,
            entry => Filters.NotPassed(() => new Row(entry.Row.Fields()).Text("verdict"), "not verified"),
            entry => Filters.Duplicate(entry, KeyOf(entry), entry.Main!.Place.Id),
        ];

    protected override string HowToGetVerdicts =>
        "Run `repro verify` on the table, and give --train its verified.jsonl.";

    protected override Levels ChooseLevels()
    {
        HeldoutCorpora.ForEach(corpus => corpus.RequireRoots());
        return Levels.AmongTheorems(Options.DropLevels, Options.Keys);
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
        split.Decide(index => Keying.All(Train.SelectMany(Kept), index), apart, Options.NearThreshold);
        return (split.TrainTheorems, split.ValidationTheorems);
    }

    protected override void Write(SplitFiles sets) => shards.AddRange(Train.Select(corpus => Write(corpus, sets)));

    protected override CurateSummary Describe(CurateSummary summary, SplitFiles sets)
    {
        NoteIf(
            summary is { Kept: > 0, ValidationFiles: 0 },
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

    private Drop? Faulty(TheoremEntry entry)
    {
        var kinds = findings is null ? [] : entry.Row.Theorems().Select(theorem => findings.KindOf(theorem.Command));
        return kinds.FirstOrDefault(kind => kind is not null) is { } found
            ? new(DropReason.FaultyStatement, found)
            : null;
    }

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
            sets.Write(Set, split.Of(groups.Dequeue()), fields, source);
        }

        table.Commit();
        return new(corpus.Name, path, OutcomesOf(corpus).Count, table.Rows, Logs[corpus].Counts.Unparsed);
    }

    /// <summary>A training corpus as it was written back.</summary>
    private sealed record Shard(string Name, string Path, long Read, long Kept, long Unparsed);
}
