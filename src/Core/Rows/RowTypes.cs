namespace LeanPolish.Core;

/// <summary>The values of a row's <c>type</c>.</summary>
internal static class RowTypes
{
    public const string TacticReplacement = "tactic_replacement";
    public const string DeadCodeRemoval = "dead_code_removal";
    public const string L2Replacement = "l2_replacement";
    public const string WarningCleanup = "warning_cleanup";
    public const string RejectedAttempt = "rejected_attempt";
    public const string L2Detection = "l2_detection";

    /// <summary>Makes a declaration check that failed. It is no shortening, and saves nothing.</summary>
    public const string Repair = "repair";

    /// <summary>Clears the blanks and comments that other edits left. It changes no token.</summary>
    public const string Layout = "layout";

    /// <summary>Whether an accepted row of this type counts as an edit that shortens a proof.</summary>
    public static bool Shortens(string type) => type is not (Repair or Layout);
}
