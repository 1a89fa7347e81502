using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>The second of curation's two readings: every row goes to its shard, and to the training sets that want it.</summary>
internal sealed class ReleaseWriter
{
    private readonly string release;
    private readonly CurateOptions options;
    private readonly Survey survey;
    private readonly FileSplit split;
    private readonly SplitFiles sets;
    private readonly BaseTexts texts;
    private readonly WholeProofs wholeProofs;
    private readonly PythonRandom groupOrder;

    public ReleaseWriter(string release, CurateOptions options, Survey survey, FileSplit split, SplitFiles sets)
    {
        (this.release, this.options, this.survey, this.split, this.sets) = (release, options, survey, split, sets);
        texts = new(release);
        wholeProofs = new(sets, texts, split);
        groupOrder = new(options.Seed);
    }

    public void Write(List<Corpus> train, List<Corpus> heldout, CancellationToken cancellation)
    {
        train.ForEach(corpus => WriteCorpus(corpus, heldout: false, cancellation));
        heldout.ForEach(corpus => WriteCorpus(corpus, heldout: true, cancellation));
        wholeProofs.Write(options.Seed);
        sets.Finish();
        Json.WriteFile(
            Path.Combine(release, ReleaseLayout.FileSplit),
            new
            {
                ReleaseManifest.FormatVersion,
                options.Seed,
                Train = split.Files[FileSplit.Train],
                Validation = split.Files[FileSplit.Validation],
            }
        );
    }

    private void WriteCorpus(Corpus corpus, bool heldout, CancellationToken cancellation)
    {
        using var shard = new ShardWriter(release, corpus.Name, survey.Schema.Table);
        var attempts = new Attempts(sets, heldout);
        string SplitOf(Row row) => heldout ? FileSplit.OfHeldout(corpus.Name) : split.Of(row.File);

        foreach (var file in corpus.EditFiles.Concat(corpus.SideFiles))
        {
            foreach (var (index, row) in Rows(file, cancellation).Index())
            {
                var dropped = survey.DropOf(corpus, file, index);
                var isEdit = row.IsAccepted && corpus.EditFiles.Contains(file);
                Mark(
                    row,
                    corpus,
                    heldout ? FileSplit.Heldout
                        : dropped is not null ? FileSplit.Dropped
                        : isEdit ? SplitOf(row)
                        : null,
                    dropped
                );
                shard.Write(RowStreams.Of(row), survey.Schema.Conform(row), row);
                if (row.IsSibling)
                {
                    attempts.AddSibling(row);
                }
                else if (isEdit)
                {
                    WriteEdit(corpus, row, heldout, dropped, SplitOf(row), attempts);
                }
            }
        }

        attempts.Write(groupOrder);
        var ranking = new PoolRanking(sets, corpus);
        foreach (var pool in corpus.PoolFiles.SelectMany(file => Rows(file, cancellation)))
        {
            shard.WriteLine(RowStreams.Pools, pool.Fields);
            if (!heldout && survey.Recipe.PoolLeaks(corpus, pool))
            {
                sets.LeaveOut(PoolRanking.Set, Json.NameOf(DropReason.HeldoutGoal));
                continue;
            }

            ranking.Write(pool, SplitOf(pool));
        }

        shard.Finish();
    }

    private void WriteEdit(
        Corpus corpus,
        Row row,
        bool heldout,
        DropReason? dropped,
        string rowSplit,
        Attempts attempts
    )
    {
        // The paper does not deduplicate the winners of its pairs.
        if (dropped is null or DropReason.Duplicate)
        {
            attempts.AddWinner(row, rowSplit);
        }

        if (heldout)
        {
            LocalEdits.WriteSite(sets, corpus, row);
            return;
        }

        wholeProofs.Add(corpus, row, dropped);
        if (dropped is null)
        {
            LocalEdits.WriteSft(sets, rowSplit, corpus, row);
        }
    }

    private void Mark(Row row, Corpus corpus, string? rowSplit, DropReason? dropped)
    {
        var fields = row.Fields;
        fields["corpus"] ??= corpus.Name;
        fields["outcome"] ??= row.FilledOutcome;
        fields["edit_width"] ??= row.IsAccepted ? row.EditWidth : null;
        fields["linter_output"] = row.IsLinterOutput;
        fields["curation_split"] = rowSplit;
        fields["drop_reason"] = dropped is { } reason ? Json.NameOf(reason) : null;
        if (survey.Verdicts.Of(row) is { Length: > 0 } verdict)
        {
            fields[Verdicts.Key] = verdict;
        }
    }

    private IEnumerable<Row> Rows(string file, CancellationToken cancellation)
    {
        // The survey has already set the bad lines aside.
        foreach (var row in RowReader.Read(file, options.SkipBadRows ? _ => { } : null))
        {
            cancellation.ThrowIfCancellationRequested();
            texts.Carry(row);
            yield return row;
        }
    }
}
