using System.Text;

namespace LeanPolish.Curate;

/// <summary>What the recipe asks of a row.</summary>
internal static class EditRows
{
    public const string Accepted = "accepted";

    extension(Row row)
    {
        /// <summary>
        /// The authors' engine writes no outcome on cleanup and detection rows, so then the type decides.
        /// </summary>
        public string FilledOutcome =>
            row.Outcome.Length > 0
                ? row.Outcome
                : RowStreams.Of(row) switch
                {
                    RowStreams.Rejected => "rejected",
                    RowStreams.Detections => "detection_only",
                    _ => Accepted,
                };

        public bool IsAccepted => row.FilledOutcome == Accepted && RowStreams.Of(row) == RowStreams.Training;

        public bool IsSibling =>
            row.Type == RowTypes.RejectedAttempt || row.Outcome is "rejected" or RowTypes.RejectedAttempt;

        public int EditWidth => Encoding.UTF8.GetByteCount(row.Original) - Encoding.UTF8.GetByteCount(row.Replacement);

        /// <summary>Whether the row's file was shortened although some of its declarations do not check.</summary>
        public bool IsFromIncompleteFile =>
            bool.TryParse(row.Fields["file_incomplete"]?.ToString(), out var flag) && flag;

        /// <summary>
        /// Links a winner to its siblings. Later rounds can reuse a span, so the text that it refers to is part of it.
        /// </summary>
        public (string Id, string Base) Attempt => (row.AttemptId, row.BaseFile);
    }
}
