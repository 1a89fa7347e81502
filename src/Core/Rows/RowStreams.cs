namespace LeanPolish.Core;

/// <summary>The streams into which a corpus's rows are divided. Each is also the stem of its file's name.</summary>
internal static class RowStreams
{
    public const string Training = "training_pairs";
    public const string Rejected = "rejected_pairs";
    public const string Detections = "l2_detections";
    public const string Pools = "pools";

    /// <summary>The streams of schema-2 rows. Pools have a schema of their own.</summary>
    public static IReadOnlyList<string> All { get; } = [Training, Rejected, Detections];

    /// <summary>The folder under <c>parquet/SHARD/</c> that holds a stream.</summary>
    public static string ParquetFolder(string stream) =>
        stream switch
        {
            Training => "training",
            Rejected => "rejected",
            _ => stream,
        };

    /// <summary>The stream to which a row belongs, by the authors' partition rule.</summary>
    public static string Of(Row row) =>
        row.Type switch
        {
            RowTypes.RejectedAttempt => Rejected,
            RowTypes.L2Detection => Detections,
            _ => Training,
        };
}
