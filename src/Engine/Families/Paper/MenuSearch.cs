namespace LeanPolish.Engine;

/// <summary>What became of a menu entry, in order of precedence.</summary>
internal enum CandidateOutcome
{
    SkippedLength,

    /// <summary>The file's imports lack the tactic.</summary>
    Unavailable,
    Chosen,
    Timeout,
    RejectedKernel,
    RejectedLength,
    RejectedQuality,
    ValidNotChosen,
}

/// <summary>One menu entry at one site.</summary>
/// <param name="Entry">The menu's name for it.</param>
/// <param name="Tactic">What would be written: the entry, or the suggestion that it made.</param>
/// <param name="Outcome">What became of it.</param>
/// <param name="Trial">Lean's answer, if it ran.</param>
/// <param name="WallMs">How long that took.</param>
internal sealed record TriedEntry(
    string Entry,
    string Tactic,
    CandidateOutcome Outcome,
    TryOutcome? Trial = null,
    long WallMs = 0
)
{
    public bool Ran => Outcome is not (CandidateOutcome.SkippedLength or CandidateOutcome.Unavailable);

    public bool IsValid => Outcome is CandidateOutcome.Chosen or >= CandidateOutcome.RejectedLength;

    public bool IsValidAndShorter => IsValid && Outcome != CandidateOutcome.RejectedLength;

    /// <summary>The error in the wording of the authors' rows.</summary>
    public string Error => Ran ? ErrorOf(Trial!) : "";

    private static string ErrorOf(TryOutcome trial) =>
        trial.Status switch
        {
            TryStatus.Closed => "",
            TryStatus.Unsolved => $"unsolved goals ({trial.Message})",
            TryStatus.UsesSorry => "introduces sorry",
            TryStatus.Leak => "metavariable leakage",
            TryStatus.Circular => "cites the theorem itself",
            TryStatus.Timeout => "timeout (heartbeats)",
            TryStatus.Watchdog => "timeout (watchdog)",
            TryStatus.Crashed => "timeout (Lean ran out of memory or stack)",
            TryStatus.ParseError => Judge.Abridge($"parse error: {trial.Message}"),
            _ => Judge.Abridge(trial.Message),
        };
}

/// <summary>The menu search at one site. In first-success mode it ends at the first hit.</summary>
internal sealed record MenuSearch(Site Site, IReadOnlyList<TriedEntry> Candidates, GoalText? Goal)
{
    public TriedEntry? Chosen => Candidates.FirstOrDefault(candidate => candidate.Outcome == CandidateOutcome.Chosen);
}
