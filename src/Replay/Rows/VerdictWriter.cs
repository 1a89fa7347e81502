using System.Text.Json.Nodes;

namespace LeanPolish.Replay;

/// <summary>Adds a verdict to a row, under the keys of the authors' verifier and a few more.</summary>
internal static class VerdictWriter
{
    public static string VerifierVersion => $"leanpolish-{ToolVersion.Number}";

    public static JsonObject Annotate(JsonObject fields, RowEdit row, ReplayOptions options)
    {
        var judgement = row.Judgement!;
        var askedLean = judgement.WithoutWorker || judgement.Verdict is >= Verdict.BaselineBroken and <= Verdict.Pass;
        var mode = judgement.WithoutWorker ? ReplayMode.Plain : options.Mode;

        fields["kernel_verifier_version"] = VerifierVersion;
        fields["kernel_verdict"] = Json.NameOf(judgement.Verdict);
        fields["kernel_wall_ms"] = judgement.WallMs;
        fields["kernel_exit_code"] = judgement.ExitCode;
        fields["kernel_error_count"] = judgement.ErrorCount;
        fields["kernel_first_error"] = Judge.Abridge(judgement.Reason);
        fields["kernel_baseline_errors"] = judgement.BaselineErrors;
        fields["kernel_mode"] = askedLean ? Json.NameOf(mode) : null;
        fields["kernel_scope"] = row.Scope;
        fields["kernel_expected"] = Json.NameOf(row.Expected);
        fields["kernel_holds"] = row.Holds;
        fields["kernel_shorter_bytes"] = row.BytesSaved is { } bytes ? bytes > 0 : null;
        fields["kernel_shorter_tokens"] = row.TokensSaved is { } tokens ? tokens > 0 : null;
        fields["kernel_visible_change"] = judgement.VisibleChange is null ? null : judgement.VisibleChange != "";
        fields["kernel_visible_detail"] = judgement.VisibleChange;
        return fields;
    }
}
