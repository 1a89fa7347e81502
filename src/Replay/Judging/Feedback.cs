namespace LeanPolish.Replay;

/// <summary>Something that Lean said about a place. Lines count from 1, and columns from 0 in code points.</summary>
/// <param name="Severity">
/// <c>error</c>, <c>warning</c> or <c>info</c>; <c>sorry</c> if the text is an open goal.
/// </param>
/// <param name="SourceLine">The line on which it starts.</param>
internal sealed record PlacedMessage(
    string Severity,
    int Line,
    int Column,
    int EndLine,
    int EndColumn,
    string Text,
    string SourceLine
)
{
    public const string Error = "error";

    public static PlacedMessage Of(string severity, Problem problem, SourceText source)
    {
        var start = Math.Clamp(problem.Offset, 0, source.Length);
        var stop = Math.Clamp(problem.Stop ?? start, start, source.Length);
        return new(
            severity,
            source.LineOf(start),
            source.ColumnOf(start),
            source.LineOf(stop),
            source.ColumnOf(stop),
            problem.Message,
            source.Slice(source.LineAt(start)).TrimEnd('\n')
        );
    }
}

/// <summary>What Lean made of an answer, for its author to learn from. No verdict rests on it.</summary>
/// <param name="Text">The Lean file that the answer was read as.</param>
/// <param name="Statement">The Lean file that its problem was read as; empty if it has none.</param>
internal sealed record Feedback(string Text, string Statement)
{
    private const string UnsolvedGoals = "unsolved goals\n";

    public IReadOnlyList<PlacedMessage> Messages { get; init; } = [];

    public IReadOnlyList<PlacedMessage> Sorries { get; init; } = [];

    public long Heartbeats { get; init; }

    public bool Parses { get; init; } = true;

    /// <summary>The tactic in which the first error lies, if it lies in one.</summary>
    public string? Tactic { get; init; }

    public static Feedback Of(Elaborated answer, PosedProblem? problem)
    {
        IEnumerable<PlacedMessage> Placed(string severity, IEnumerable<Problem> problems) =>
            problems.Select(found => PlacedMessage.Of(severity, found, answer.Text));

        var messages = Placed(PlacedMessage.Error, answer.Errors)
            .Concat(Placed("warning", answer.Warnings))
            .Concat(Placed("info", answer.Notes));
        return new(answer.Text.Text, problem?.Elaborated.Text.Text ?? "")
        {
            Messages = [.. messages.OrderBy(message => (message.Line, message.Column))],
            Sorries = [.. Placed("sorry", answer.Sorries.OrderBy(open => open.Offset))],
            Heartbeats = answer.Heartbeats,
            Parses = answer.Parses,
            Tactic = answer.Tactic,
        };
    }

    /// <summary>The goals that a block left unsolved, and those at each <c>sorry</c>.</summary>
    public IEnumerable<string> GoalsLeft() =>
        Messages
            .Where(message => message.Text.StartsWith(UnsolvedGoals, StringComparison.Ordinal))
            .SelectMany(message => message.Text[UnsolvedGoals.Length..].Split("\n\n"))
            .Concat(Sorries.Select(open => open.Text));
}
