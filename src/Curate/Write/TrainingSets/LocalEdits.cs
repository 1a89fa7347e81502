namespace LeanPolish.Curate;

/// <summary>The local editor's training rows, and the held-out sites on which it is judged.</summary>
internal static class LocalEdits
{
    public const string Sft = "sft";
    public const string Sites = "sites";

    public static void WriteSft(SplitFiles files, string split, Corpus corpus, Row row) =>
        files.Write(
            Sft,
            split,
            new
            {
                Prompt = Prompts.LocalEdit(row),
                Completion = Prompts.Answer(row.Replacement),
                row.File,
                row.AttemptId,
                Shard = corpus.Name,
                row.Type,
                LinterOutput = row.IsLinterOutput,
            }
        );

    public static void WriteSite(SplitFiles files, Corpus corpus, Row row)
    {
        if (row.Type == RowTypes.WarningCleanup)
        {
            files.LeaveOut(Sites, row.Type);
            return;
        }

        files.Write(
            Sites,
            FileSplit.OfHeldout(corpus.Name),
            new
            {
                Prompt = Prompts.LocalEdit(row),
                Corpus = corpus.Name,
                row.File,
                StartByte = row.Number("start_byte"),
                EndByte = row.Number("end_byte"),
                row.Original,
                ReferenceReplacement = row.Replacement,
                row.ContentSha256,
                row.Type,
                row.Kind,
                row.AttemptId,
                GoalHash = RowGoal.Of(row).RecipeHash,
                TokensOriginal = row.Number("tokens_original"),
                BytesOriginal = row.Number("bytes_original"),
                BaseFile = row.Fields["base_file"],
                GroupId = row.Fields["group_id"],
            }
        );
    }
}
