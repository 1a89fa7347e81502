using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>What failed in which proof state, kept across the sites and rounds of one file.</summary>
internal sealed class FailureMemory
{
    private readonly Dictionary<
        (string Declaration, long Target, string Tactic, string? Tail),
        List<Failure>
    > failures = [];

    /// <summary>Tactics that the file's imports lack.</summary>
    public HashSet<string> Unavailable { get; } = [];

    /// <param name="declaration">Tells apart proofs that can cite different lemmas.</param>
    /// <param name="goal">The proof state.</param>
    /// <param name="request">What would be tried.</param>
    /// <param name="orWithMore">Also count a failure that had all these hypotheses and more. That is a good guess, not a law.</param>
    public TryOutcome? Find(string declaration, GoalKey goal, TryRequest request, bool orWithMore) =>
        failures
            .GetValueOrDefault((declaration, goal.Target, request.Tactic, request.Rest))
            ?.Find(failure =>
                failure.Outcome.Status == TryStatus.Timeout
                    ? failure.Hypotheses.SequenceEqual(goal.Hypotheses) && request.Heartbeats <= failure.Budget
                    : failure.Hypotheses.SequenceEqual(goal.Hypotheses)
                        || (orWithMore && goal.Hypotheses.All(failure.Hypotheses.Contains))
            )
            ?.Outcome;

    public void Add(string declaration, GoalKey goal, TryRequest request, TryOutcome outcome)
    {
        var key = (declaration, goal.Target, request.Tactic, request.Rest);
        failures.TryAdd(key, []);
        failures[key].Add(new(goal.Hypotheses, request.Heartbeats, outcome));
    }

    private sealed record Failure(IReadOnlyList<long> Hypotheses, long Budget, TryOutcome Outcome);
}
