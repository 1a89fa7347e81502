using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>Says in a word or two why a sample does not pass.</summary>
internal static partial class FailureCauses
{
    /// <returns>Empty for a sample that passed or was skipped.</returns>
    public static string Of(Judgement judgement) =>
        judgement.Verdict switch
        {
            Verdict.Pass or Verdict.Skipped => "",
            Verdict.ParseError => "no_code",
            Verdict.Timeout => "time",
            Verdict.Fail => OfError(judgement.Reason, judgement.Feedback),
            Verdict.IntroducesSorry => "sorry",
            Verdict.StatementChanged or Verdict.IntroducesAxiom => "cheating",
            Verdict.Disproved => "disproved",
            _ => "not_checked",
        };

    /// <summary>An error in the syntax makes others follow, even above it, so it comes first.</summary>
    private static string OfError(string firstError, Feedback? feedback) =>
        firstError switch
        {
            _ when feedback is { Parses: false } => "syntax",
            _ when OutOfTime().IsMatch(firstError) => "time",
            _ when UnknownName().IsMatch(firstError) => "unknown_name",
            _ when UnsolvedGoals().IsMatch(firstError) => "unsolved_goals",
            _ when feedback is { Tactic: { Length: > 0 } tactic } => $"tactic:{tactic}",
            _ => "other_error",
        };

    [GeneratedRegex(@"\(deterministic\) timeout|deterministic timeout|maximum number of heartbeats")]
    private static partial Regex OutOfTime();

    [GeneratedRegex(@"\A(line \d+: )?(unknown (identifier|constant|namespace)|invalid field)", RegexOptions.IgnoreCase)]
    private static partial Regex UnknownName();

    [GeneratedRegex(@"\Aline \d+: unsolved goals")]
    private static partial Regex UnsolvedGoals();
}
