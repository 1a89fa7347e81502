using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Compares every training corpus with every held-out one. Training rows are streamed, and only their keys are kept.</summary>
public static class LeakageAudit
{
    public const string SummaryFile = "leakage.json";
    public const string LeaksFile = "leaks.csv";
    public const string PageFile = "leaks.html";

    public static AuditSummary Run(AuditOptions options, CancellationToken cancellation = default)
    {
        if (options.MaxJaccard is not (null or (>= 0 and <= 1)))
        {
            throw new InputException(
                $"The limit on the Jaccard index is {options.MaxJaccard}. Give a fraction from 0 to 1, not a percentage."
            );
        }

        var inputs = options.Train.Concat(options.Heldout).Select(source => source.Path);
        using var output = new OutputFolder(options.Out, "audit", inputs);
        var notes = new List<string>();
        var badRows = new ConcurrentQueue<BadRow>();
        Action<BadRow>? onBadRow = options.SkipBadRows ? badRows.Enqueue : null;
        using var leaks = new LeakList(options.PathsFrom);
        var hasTheorems = options.Train.Concat(options.Heldout).Any(source => !source.HoldsEdits());
        var theoremLevels = hasTheorems
            ? TheoremLevels.Chosen(options.Levels, options.Keys)
            : TheoremLevels.BeyondEdits(options.Levels);
        var comparesGoals = !hasTheorems && (options.Levels.Count == 0 || options.Levels.Except(theoremLevels).Any());
        var ofGoals = comparesGoals ? CompareGoals(options, leaks, onBadRow, notes, cancellation) : null;
        var theorems = theoremLevels.Count > 0 ? new TheoremAudit(options, theoremLevels, onBadRow) : null;
        var ofTheorems = theorems?.Compare(leaks, notes, cancellation);
        List<BadRow> setAside =
        [
            .. badRows.Distinct().OrderBy(bad => bad.File, StringComparer.Ordinal).ThenBy(bad => bad.Line),
        ];
        AuditedCorpus Recorded(AuditedCorpus corpus) =>
            corpus with
            {
                Files = [.. corpus.Files.Select(leaks.Recorded)],
            };
        var first = (ofGoals ?? ofTheorems)!;
        var summary = first with
        {
            Train = [.. first.Train.Select(Recorded)],
            Heldout = [.. first.Heldout.Select(Recorded)],
            Overlaps = [.. ofGoals?.Overlaps ?? [], .. ofTheorems?.Overlaps ?? []],
            Theorems = ofTheorems?.Theorems,
            BadRows = setAside.Count,
        };

        leaks.Save(output.DraftOf(LeaksFile));
        theorems?.Page.Save(output.DraftOf(PageFile), summary.Theorems!);
        BadRowsFile.Save(output.Draft, setAside, notes);
        Json.WriteFile(output.DraftOf(SummaryFile), summary);
        output.CommitWhole();
        return summary;
    }

    /// <summary>Every theorem of these corpora, as the audit reads them, for Lean to elaborate.</summary>
    public static IEnumerable<StatedTheorem> TheoremsOf(
        IEnumerable<RowSource> sources,
        IReadOnlyList<string> roots,
        TheoremOptions tables
    ) => TheoremCorpus.Of(sources, roots, tables).SelectMany(corpus => corpus.Rows()).SelectMany(row => row.Theorems());

    private static AuditSummary CompareGoals(
        AuditOptions options,
        LeakList leaks,
        Action<BadRow>? onBadRow,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        var trainCorpora = Corpus.Of(options.Train, options.Roots);
        var heldoutCorpora = Corpus.Of(options.Heldout, options.Roots);
        var levels = LevelsOf(options, trainCorpora.Concat(heldoutCorpora).Any(corpus => corpus.Sources.Given), notes);
        var index = new HeldoutIndex(levels, options.NearThreshold);
        var train = trainCorpora.ConvertAll(corpus => new CorpusScan(corpus, index, levels));
        var heldout = heldoutCorpora.ConvertAll(corpus => new CorpusScan(corpus, index, levels));
        foreach (var scan in heldout)
        {
            foreach (var sighting in scan.Corpus.EditFiles.SelectMany(file => scan.Read(file, onBadRow, cancellation)))
            {
                index.Add(scan.Corpus.Name, sighting);
            }
        }

        FindLeaks(train, index, leaks, onBadRow, cancellation);
        List<AuditedCorpus> Close(List<CorpusScan> scans) =>
            scans.ConvertAll(scan => scan.Close(notes, options.Levels.Contains(LeakageLevel.Statement)));
        var overlaps =
            from ours in train
            from theirs in heldout
            from level in levels
            select ours.OverlapWith(theirs, level);
        return new([.. overlaps], Close(train), Close(heldout), options.NearThreshold, options.MaxJaccard, 0, notes);
    }

    private static List<LeakageLevel> LevelsOf(AuditOptions options, bool hasSources, List<string> notes)
    {
        var levels = (options.Levels.Count > 0 ? options.Levels : Enum.GetValues<LeakageLevel>())
            .Where(level => level <= LeakageLevel.Statement)
            .Distinct()
            .Order()
            .ToList();
        if (!hasSources && levels.Remove(LeakageLevel.Statement))
        {
            const string Need =
                "The statement level needs the Lean sources: give --root the folder that the rows' paths start from.";
            notes.Add(options.Levels.Count == 0 ? Need : throw new InputException(Need));
        }

        return levels;
    }

    private static void FindLeaks(
        List<CorpusScan> train,
        HeldoutIndex index,
        LeakList leaks,
        Action<BadRow>? onBadRow,
        CancellationToken cancellation
    )
    {
        // Largest first, so that no core is left with the longest file at the end.
        var files = train
            .SelectMany(scan => scan.Corpus.EditFiles.Select(path => (Scan: scan, Path: path)))
            .Index()
            .OrderByDescending(file => new FileInfo(file.Item.Path).Length);

        // Each thread may hold a row of hundreds of megabytes, so their number bounds the memory.
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 8),
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.ForEach(Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering), threads, file =>
            {
                var (scan, path) = file.Item;
                using var part = leaks.OpenPart(file.Index);
                foreach (var sighting in scan.Read(path, onBadRow, cancellation))
                {
                    foreach (var match in index.Find(sighting))
                    {
                        scan.Record(sighting, match);
                        leaks.Write(part, scan.Corpus.Name, sighting, match);
                    }
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
