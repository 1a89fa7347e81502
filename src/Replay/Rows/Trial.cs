namespace LeanPolish.Replay;

/// <summary>Edits to splice into one source and check together, and the rows that get the verdict.</summary>
internal sealed record Trial(
    string SourcePath,
    string InputPath,
    IReadOnlyList<Edit> Edits,
    IReadOnlyList<RowEdit> Rows
)
{
    public bool FileIsIncomplete => Rows.All(row => row.FileIsIncomplete);

    public bool IsRepair => Rows.All(row => row.Type == RowTypes.Repair);

    public Regrouping Regrouping => Regrouping.Join(Rows.Select(row => row.Regrouping));
}
