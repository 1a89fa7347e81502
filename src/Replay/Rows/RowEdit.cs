using System.Text.Json;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>The part of a row that replay needs. Rows can hold megabytes of goals, so they are not kept.</summary>
internal sealed partial class RowEdit(Row row)
{
    // The paper's data notes: in these shards the hash is of a working file, not of the input.
    private static readonly string[] ShardsWithWrongHashes = ["minif2f", "putnam_verified"];

    public string Origin { get; } = row.Origin;

    public string Type { get; } = row.Type;

    public string Kind { get; } = row.Kind;

    public string Corpus { get; } = row.Corpus;

    public string File { get; } = row.File;

    public string BaseFile { get; } = row.BaseFile;

    public string GroupId { get; } = row.GroupId;

    public ByteSpan? Span { get; } = row.Span;

    public long Line { get; } = row.Number("line") ?? 0;

    public long? TokensShortened { get; } = row.Number("tokens_shortened");

    public string Original { get; } = row.Original;

    /// <summary>The authors' siblings lack the <c>by </c> that their site needs.</summary>
    public string Replacement { get; } = LacksItsBy(row) ? "by " + row.Replacement : row.Replacement;

    /// <summary>Our own rows name their toolchain and always hash their source, whatever their corpus is called.</summary>
    public string Hash { get; } = HasWrongHash(row) ? "" : row.ContentSha256.ToLowerInvariant();

    public bool FileIsIncomplete { get; } = row.Fields["file_incomplete"]?.GetValueKind() == JsonValueKind.True;

    public Regrouping Regrouping { get; } = Regrouping.Of(row);

    public Expectation Expected { get; } = ExpectationOf(row);

    public bool IsSibling => Type == RowTypes.RejectedAttempt;

    public bool IsSpanlessCleanup => Type == RowTypes.WarningCleanup && Span is null or { Length: 0 };

    /// <summary>The text that the span refers to, once found.</summary>
    public string? SourcePath { get; set; }

    /// <summary>Where the input file is, which decides its project and options.</summary>
    public string? InputPath { get; set; }

    public Judgement? Judgement { get; set; }

    /// <summary>What the verdict covers: <c>row</c>, <c>group</c> or <c>file</c>.</summary>
    public string Scope { get; set; } = "row";

    public int? BytesSaved { get; set; }

    public int? TokensSaved { get; set; }

    /// <summary>Whether the verdict bears the row out; null if it says neither.</summary>
    public bool? Holds =>
        (Judgement!.Verdict, Expected) switch
        {
            (Verdict.SkippedType or Verdict.SpliceOk, _) => null,
            (< Verdict.Timeout or Verdict.VerifierError, _) => false,
            (_, Expectation.Unknown) => null,
            var (verdict, expected) => (verdict == Verdict.Pass) == (expected == Expectation.Pass),
        };

    private static bool LacksItsBy(Row row) =>
        row.Type == RowTypes.RejectedAttempt
        && StartsWithBy().IsMatch(row.Original)
        && !StartsWithBy().IsMatch(row.Replacement);

    private static bool HasWrongHash(Row row) =>
        ShardsWithWrongHashes.Contains(row.Corpus) && row.Text("lean_toolchain") == "";

    private static Expectation ExpectationOf(Row row)
    {
        var wasValid = row.Outcome is "valid_not_chosen" or "rejected_length" or "rejected_quality";
        if (row.Type != RowTypes.RejectedAttempt || wasValid)
        {
            return Expectation.Pass;
        }

        var error = row.Text("err_msg");
        var timedOut = row.Outcome == "timeout" || error.StartsWith("timeout", StringComparison.Ordinal);

        // No error is recorded for a `simp?` that worked but whose suggestion was too long.
        var mayHaveWorked = error == "" && row.Replacement.EndsWith("simp?", StringComparison.Ordinal);
        return timedOut || mayHaveWorked ? Expectation.Unknown : Expectation.Fail;
    }

    [GeneratedRegex(@"\Aby(?![\w'])")]
    private static partial Regex StartsWithBy();
}

/// <summary>What a row claims Lean will say. A sibling that ran out of time claims nothing.</summary>
internal enum Expectation
{
    Pass,
    Fail,
    Unknown,
}
