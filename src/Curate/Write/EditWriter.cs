namespace LeanPolish.Curate;

/// <summary>Reads edit rows again, and sends each to its shard and to the training sets that want it.</summary>
internal sealed class EditWriter(
    string release,
    CurateOptions options,
    EditFacts facts,
    FileSplit split,
    SplitFiles sets,
    CancellationToken cancellation
)
{
    private readonly BaseTexts texts = new(release);
    private readonly WholeProofs wholeProofs = new(sets, split);
    private readonly PythonRandom groupOrder = new(options.Seed);
    private readonly Dictionary<string, string> winnerSplits = [];

    /// <param name="corpus">A training corpus.</param>
    /// <param name="outcomes">For each row of its files of edits, why it is dropped.</param>
    /// <param name="leaks">Whether a pool is to be left out.</param>
    public void WriteTraining(Corpus corpus, IReadOnlyList<DropReason?> outcomes, Func<Row, bool> leaks)
    {
        using var shard = new ShardWriter(release, corpus.Name, facts.Schema.Table);
        var attempts = new Attempts(sets, heldout: false, options.Recipe);
        foreach (var (row, dropped) in Rows(corpus, corpus.EditFiles).Zip(outcomes))
        {
            var rowSplit = split.Of(row.File);
            WriteRow(shard, attempts, corpus, row, dropped is null ? rowSplit : FileSplit.Dropped, dropped);
            if (!row.IsAccepted)
            {
                continue;
            }

            wholeProofs.Add(corpus, row, dropped);

            // The paper does not deduplicate the winners of its pairs. The safe recipe keeps each in one split.
            var key = Sha256.OfParts(Prompts.LocalEdit(row), row.Replacement);
            var isUsable = dropped is null or DropReason.Duplicate;
            var keepsApart = isUsable && options.Recipe != CurateRecipe.Paper;
            var winnersSplit = keepsApart ? winnerSplits.GetOrMake(key, () => rowSplit) : rowSplit;
            if (isUsable && winnersSplit == rowSplit)
            {
                attempts.AddWinner(row, rowSplit);
            }

            if (dropped is null)
            {
                LocalEdits.WriteSft(sets, rowSplit, corpus, row);
            }
        }

        WriteRest(shard, attempts, corpus, mark: null, pool => leaks(pool) ? null : split.Of(pool.File));
    }

    public void WriteHeldout(Corpus corpus)
    {
        using var shard = new ShardWriter(release, corpus.Name, facts.Schema.Table);
        var attempts = new Attempts(sets, heldout: true, options.Recipe);
        var ownSplit = FileSplit.OfHeldout(corpus.Name);
        foreach (var row in Rows(corpus, corpus.EditFiles))
        {
            WriteRow(shard, attempts, corpus, row, FileSplit.Heldout, dropped: null);
            if (row.IsAccepted)
            {
                attempts.AddWinner(row, ownSplit);
                LocalEdits.WriteSite(sets, corpus, row);
            }
        }

        WriteRest(shard, attempts, corpus, FileSplit.Heldout, _ => ownSplit);
    }

    public void Finish() => wholeProofs.Write(texts, options.Seed);

    /// <summary>Writes the siblings, the detections and the pools. A pool without a split leaks.</summary>
    private void WriteRest(
        ShardWriter shard,
        Attempts attempts,
        Corpus corpus,
        string? mark,
        Func<Row, string?> splitOf
    )
    {
        foreach (var row in Rows(corpus, corpus.SideFiles))
        {
            WriteRow(shard, attempts, corpus, row, mark, dropped: null);
        }

        attempts.Write(groupOrder);
        var ranking = new PoolRanking(sets, corpus);
        foreach (var pool in Rows(corpus, corpus.PoolFiles))
        {
            shard.WriteLine(RowStreams.Pools, pool.Fields);
            if (splitOf(pool) is { } poolSplit)
            {
                ranking.Write(pool, poolSplit);
            }
            else
            {
                sets.LeaveOut(PoolRanking.Set, Json.NameOf(DropReason.HeldoutGoal));
            }
        }

        shard.Finish();
    }

    private void WriteRow(
        ShardWriter shard,
        Attempts attempts,
        Corpus corpus,
        Row row,
        string? mark,
        DropReason? dropped
    )
    {
        var fields = row.Fields;
        fields["corpus"] ??= corpus.Name;
        fields["outcome"] ??= row.FilledOutcome;
        fields["edit_width"] ??= row.IsAccepted ? row.EditWidth : null;
        fields["linter_output"] = row.IsLinterOutput;
        fields["curation_split"] = mark;
        fields["drop_reason"] = dropped is { } reason ? Json.NameOf(reason) : null;
        if (facts.Verdicts.Of(row) is { Length: > 0 } verdict)
        {
            fields[Verdicts.Key] = verdict;
        }

        shard.Write(RowStreams.Of(row), facts.Schema.Conform(row), row);
        if (row.IsSibling)
        {
            attempts.AddSibling(row);
        }
    }

    private IEnumerable<Row> Rows(Corpus corpus, IEnumerable<string> files)
    {
        foreach (var row in files.SelectMany(corpus.Rows))
        {
            cancellation.ThrowIfCancellationRequested();
            texts.Carry(row);
            yield return row;
        }
    }
}
