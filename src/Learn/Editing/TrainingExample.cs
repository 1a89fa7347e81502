namespace LeanPolish.Learn;

/// <summary>A row of a prompt-completion training set.</summary>
internal sealed record TrainingExample(string Prompt, string Completion, string File, string Type)
{
    public int FormatVersion { get; } = 1;

    /// <summary>Reads an SFT set, ours or the authors', or makes one from accepted rows.</summary>
    public static List<TrainingExample> Read(string path) =>
        [
            .. from file in RowFiles.Expand(path, RowStreams.Training)
            from row in RowReader.Read(file)
            where
                RowStreams.Of(row) == RowStreams.Training
                && row.Type != RowTypes.WarningCleanup
                && RowTypes.Shortens(row.Type)
            select From(row),
        ];

    private static TrainingExample From(Row row)
    {
        if (row.Fields["prompt"] is not null)
        {
            return new(
                row.RequiredText("prompt"),
                row.RequiredText(row.Fields["target"] is null ? "completion" : "target"),
                row.File,
                row.Type
            );
        }

        row.RequiredText("original");
        return new(Prompts.LocalEdit(row), Prompts.Answer(row.Replacement), row.File, row.Type);
    }
}
