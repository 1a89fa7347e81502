namespace LeanPolish.Curate;

/// <summary>Pairs of a proof and its shortened text, for the files of the training split.</summary>
internal sealed class WholeProofs(SplitFiles files, FileSplit split)
{
    public const string Set = "whole_proof";
    public const string SourceMissing = "source_missing";

    // One pair in nine teaches the model to leave a short proof alone.
    private const double UnchangedShare = 1.0 / 9;

    private readonly OrderedDictionary<Corpus, Dictionary<string, ProofEdits>> proofs = [];
    private readonly HashSet<(Corpus, string File)> withDroppedEdit = [];

    public void Add(Corpus corpus, Row row, DropReason? dropped)
    {
        var edits = proofs.GetValueOrDefault(corpus) ?? (proofs[corpus] = []);
        (edits.GetValueOrDefault(row.File) ?? (edits[row.File] = new())).Add(row);

        // A pair shows every edit of its file, so it would bring the dropped one back.
        if (
            dropped
            is DropReason.FaultyStatement
                or DropReason.HeldoutGoal
                or DropReason.Leak
                or DropReason.NotPassed
                or DropReason.Repair
        )
        {
            withDroppedEdit.Add((corpus, row.File));
        }
    }

    public void Write(BaseTexts texts, long seed)
    {
        var training = split.Files[FileSplit.Train].ToHashSet();
        var pairs = new List<(string Shard, string File, string Input, string Output)>();
        foreach (var (corpus, edits) in proofs)
        {
            foreach (var file in FileSplit.Sorted(edits.Keys))
            {
                var input = corpus.Roots.Find(file, edits[file].InputHash);
                var (output, failure) =
                    !training.Contains(file) ? (null, "not_in_train_split")
                    : withDroppedEdit.Contains((corpus, file)) ? (null, "holds_barred_edit")
                    : input is null ? (null, SourceMissing)
                    : edits[file].Rebuild(input, texts);
                if (output is null)
                {
                    files.LeaveOut(Set, failure);
                }
                else
                {
                    pairs.Add((corpus.Name, file, input!.Text, output));
                }
            }
        }

        foreach (var (index, pair) in new PythonRandom(seed).Shuffle(pairs).Index())
        {
            var unchanged = index < Math.Round(pairs.Count * UnchangedShare);
            var prompt = Prompts.WholeProof(unchanged ? pair.Output : pair.Input);
            files.Write(
                Set,
                FileSplit.Train,
                new
                {
                    Prompt = prompt,
                    Completion = Prompts.Fenced(pair.Output),
                    pair.File,
                    pair.Shard,
                    Unchanged = unchanged,
                }
            );
        }
    }
}
