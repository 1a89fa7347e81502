namespace LeanPolish.Engine;

/// <summary>What failed in which proof state, kept across the sites and rounds of one file.</summary>
internal sealed class FailureMemory
{
    private readonly Dictionary<Question, List<Failure>> failures = [];
    private readonly HashSet<(string Declaration, string Text)> refused = [];

    /// <summary>Tactics that the file's imports lack.</summary>
    public HashSet<string> Unavailable { get; } = [];

    /// <param name="declaration">Tells apart proofs that can cite different lemmas.</param>
    /// <param name="goal">The proof state.</param>
    /// <param name="request">What would be tried.</param>
    /// <param name="orWithMore">
    /// Also count a failure that had all these hypotheses and more. That is a good guess, not a law.
    /// </param>
    public TryOutcome? Find(string declaration, GoalKey goal, TryRequest request, bool orWithMore)
    {
        var question = Question.Of(declaration, goal, request);
        var known = failures.GetValueOrDefault(question);
        return known?.FindLast(failure => failure.Predicts(goal, request, orWithMore))?.Outcome;
    }

    public void Add(string declaration, GoalKey goal, TryRequest request, TryOutcome outcome)
    {
        var question = Question.Of(declaration, goal, request);
        failures.TryAdd(question, []);
        failures[question].Add(new Failure(goal.Hypotheses, request.Heartbeats, outcome));
    }

    /// <summary>Whether a declaration has failed its check with this text.</summary>
    public bool HasRefused(string declaration, string text) => refused.Contains((declaration, text));

    public void Refuse(string declaration, string text) => refused.Add((declaration, text));

    private readonly record struct Question(string Declaration, long Target, string Tactic, string? Tail)
    {
        /// <summary>The column of a single line changes nothing.</summary>
        public static Question Of(string declaration, GoalKey goal, TryRequest request)
        {
            var tactic = request.Tactic.Contains('\n') ? request.Tactic : request.Tactic.Trim();
            return new(declaration, goal.Target, tactic, request.Rest);
        }
    }

    private sealed record Failure(IReadOnlyList<long> Hypotheses, long Budget, TryOutcome Outcome)
    {
        /// <summary>A time-out says nothing about a larger budget or fewer hypotheses.</summary>
        public bool Predicts(GoalKey goal, TryRequest request, bool orWithMore)
        {
            var sameHypotheses = Hypotheses.SequenceEqual(goal.Hypotheses);
            if (Outcome.Status == TryStatus.Timeout)
            {
                return sameHypotheses && request.Heartbeats <= Budget;
            }

            return sameHypotheses || (orWithMore && goal.Hypotheses.All(Hypotheses.Contains));
        }
    }
}
