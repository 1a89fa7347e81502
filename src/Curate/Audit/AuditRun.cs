using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LeanPolish.Curate;

/// <summary>The stream's first three steps, which are read, key and match, and a report of the matches.</summary>
internal sealed class AuditRun
{
    private readonly AuditOptions options;
    private readonly LeakList leaks;
    private readonly UnreadList unread;
    private readonly List<Corpus> heldoutCorpora;
    private readonly List<string> notes = [];
    private readonly ConcurrentQueue<(string Corpus, BadRow Line)> badRows = [];
    private readonly Levels levels;
    private readonly Keying keying;
    private readonly Heldout heldout;
    private readonly List<Training> train;
    private readonly LeakPage page = new();

    public AuditRun(AuditOptions options, LeakList leaks, UnreadList unread, CancellationToken cancellation)
    {
        (this.options, this.leaks, this.unread) = (options, leaks, unread);
        Action<string, BadRow>? onBadRow = options.SkipBadRows ? (corpus, bad) => badRows.Enqueue((corpus, bad)) : null;
        var trainCorpora = Corpus.Of(options.Train, options.Roots, options.Tables, onBadRow);
        heldoutCorpora = Corpus.Of(options.Heldout, options.Roots, options.Tables, onBadRow);

        levels = LevelsFor([.. trainCorpora, .. heldoutCorpora]);
        keying = new(ElaboratedKeyFiles.Load(options.Keys, levels), cancellation);
        heldout = new(heldoutCorpora, levels, options.NearThreshold, keying, unread, notes);
        levels = heldout.Levels;
        train = trainCorpora.ConvertAll(corpus => new Training(
            corpus,
            new(corpus, levels, unread, isHeldout: false),
            new(corpus.Name, levels)
        ));
    }

    public AuditSummary WriteTo(string folder)
    {
        if (levels.ReadsEdits)
        {
            CompareGoals();
        }

        if (levels.OfTheorems.Count > 0)
        {
            CompareTheorems();
        }

        var setAside = badRows
            .Distinct()
            .OrderBy(bad => bad.Line.File, StringComparer.Ordinal)
            .ThenBy(bad => bad.Line.Line)
            .ToList();
        unread.Add(setAside, heldoutCorpora);
        var confirmed = Confirm(folder);
        var summary = Summarize(setAside.Count) with { Confirmed = confirmed?.Counts };
        leaks.Save(Path.Combine(folder, LeakageAudit.LeaksFile));
        if (summary.Theorems is { } leaked)
        {
            page.Save(Path.Combine(folder, LeakageAudit.PageFile), leaked, confirmed);
        }

        BadRowsFile.Save(folder, setAside.ConvertAll(bad => bad.Line), notes);
        Json.WriteFile(Path.Combine(folder, LeakageAudit.SummaryFile), summary);
        return summary;
    }

    private Levels LevelsFor(List<Corpus> corpora)
    {
        var chosen = corpora.Exists(corpus => corpus.TheoremFiles.Count > 0)
            ? Levels.AmongTheorems(options.Levels, options.Keys)
            : Levels.AmongEdits(options.Levels, options.Levels.Count == 0 ? Levels.UsualForEdits(corpora, notes) : []);
        if (chosen.RequiresSources)
        {
            corpora.ForEach(corpus => corpus.RequireRoots());
        }

        return chosen;
    }

    /// <summary>Unpacking takes most of the time, so each core reads a file of its own.</summary>
    private void CompareGoals()
    {
        // Largest first, so that no core is left with the longest file at the end.
        var files = train
            .SelectMany(training => training.Corpus.EditFiles, (training, path) => (Training: training, Path: path))
            .Index()
            .OrderByDescending(file => new FileInfo(file.Item.Path).Length);

        // Each thread may hold a row of hundreds of megabytes, so their number bounds the memory.
        var threads = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 8) };
        try
        {
            Parallel.ForEach(Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering), threads, file =>
            {
                var (training, path) = file.Item;
                using var part = leaks.OpenPart(file.Index);
                foreach (var edit in training.Corpus.Goals(path))
                {
                    training.Add(keying.One(edit, heldout.Index));
                    leaks.Write(part, edit);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    private void CompareTheorems()
    {
        using var part = leaks.OpenPart(int.MaxValue);
        foreach (var training in train)
        {
            foreach (var entry in keying.All(training.Corpus.Theorems(), heldout.Index))
            {
                training.Add(entry);
                leaks.Write(part, entry);
                page.Add(entry);
            }
        }
    }

    private ConfirmedPairs? Confirm(string folder)
    {
        if (options.Confirm is null)
        {
            return null;
        }

        var confirmed = new ConfirmedPairs([.. page.AlikeTheorems()], options.Confirm);
        confirmed.Save(folder);
        if (confirmed.Errors is [var first, ..] errors)
        {
            notes.Add(
                $"Pairs that Lean could not try, and that are so unproved: {errors.Count}. The first error: "
                    + $"{first.Split('\n')[0]}"
            );
        }

        return confirmed;
    }

    private AuditSummary Summarize(int badRowCount)
    {
        AuditedCorpus Recorded(AuditedCorpus corpus) =>
            corpus with
            {
                Files = [.. corpus.Files.Select(leaks.Recorded)],
            };

        var read = train.ConvertAll(training => Recorded(training.Log.Close(notes)));
        var overlaps = train.SelectMany(training => training.Overlaps.With(heldout)).ToList();
        if (!levels.ReadsEdits)
        {
            Overlaps.RequireCommonLevel(overlaps);
        }

        notes.AddRange(Overlaps.BlindSpots(overlaps));
        return new(
            overlaps,
            read,
            heldout.Corpora.ConvertAll(Recorded),
            options.NearThreshold,
            options.MaxJaccard,
            badRowCount,
            notes
        )
        {
            Theorems = levels.OfTheorems.Count > 0 ? page.Count(heldout.Theorems, levels) : null,
            Unread = unread.Counts,
            AllowUnread = options.AllowUnread,
        };
    }

    /// <summary>A training corpus, and what has been read of it so far.</summary>
    private sealed record Training(Corpus Corpus, ReadingLog Log, Overlaps Overlaps)
    {
        private readonly Lock gate = new();

        public void Add(Entry entry)
        {
            lock (gate)
            {
                Log.Add(entry);
                entry.Items.ForEach(Overlaps.Add);
            }
        }
    }
}
