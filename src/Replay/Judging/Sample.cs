using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Replay;

/// <summary>One answer, the problem that it is for, and in the end its verdict.</summary>
internal sealed class Sample
{
    /// <summary>The columns that it came with.</summary>
    public required JsonObject Fields { get; init; }

    /// <summary>The table's row as it was read, whose columns are carried.</summary>
    public Row? Source { get; init; }

    /// <summary>The table or the Lean file, whose place decides the project.</summary>
    public required string Origin { get; init; }

    public required string Id { get; init; }

    /// <summary>The name that the user gave its table, to compare it with others; empty if none was given.</summary>
    public string Model { get; init; } = "";

    /// <summary>Whether it is one of several tables without names, so that its line has to say which.</summary>
    public bool IsPooled { get; init; }

    /// <summary>
    /// What the samples of one problem share when no statement tells. Null for a line that is no row.
    /// </summary>
    public string? Label { get; init; }

    /// <summary>Equal for samples of one problem, if their statement or their theorem tells.</summary>
    public string? ProblemKey { get; init; }

    /// <summary>Null if there is no statement to hold it against.</summary>
    public BenchmarkProblem? Problem { get; init; }

    public Answer Answer { get; init; } = new("");

    /// <summary>Set from the start if there is nothing for Lean to check.</summary>
    public Judgement? Judgement { get; set; }

    /// <summary>How long its workers took over it, without the wait for them.</summary>
    public TimeSpan Elapsed { get; set; }

    /// <summary>Lean that stands for itself, with no table and no statement.</summary>
    public static Sample OfSnippet(string id, string code, string origin) =>
        new()
        {
            Fields = [],
            Origin = origin,
            Id = id,
            Answer = new(code) { IsSnippet = true },
        };

    /// <summary>Those of the problem, and then the others that the answer asks for.</summary>
    public Header Imports => field ??= Header.Of(Problem?.Text ?? "").With(Header.Of(Answer.Header + Answer.Code));

    /// <summary>All of it that its verdict depends on.</summary>
    public IEnumerable<string> Question =>
        [Problem?.Text ?? "", Problem?.AnsweredText ?? "", Answer.Header, Answer.Statement, Answer.Code];

    public JsonObject ToLine()
    {
        Fields["id"] ??= Id;
        Put("verdict", Json.NameOf(Judgement!.Verdict));
        Put("axioms", new JsonArray([.. (Judgement.Axioms ?? []).Select(name => JsonValue.Create(name))]));
        Put("error", Judgement.Reason);
        Put("judged_against", Problem is null ? "none" : $"{Problem.Name} ({Problem.Origin})");
        Put("failure_cause", FailureCauses.Of(Judgement));

        var feedback = Judgement.Feedback ?? new("", "");
        Put("lean_messages", JsonSerializer.SerializeToNode(feedback.Messages, Json.Compact));
        Put("goals_left", JsonSerializer.SerializeToNode(feedback.GoalsLeft(), Json.Compact));
        Put("heartbeats", feedback.Heartbeats);
        Put("tokens", Tokens.Count(feedback.Text));
        if (Model != "" || IsPooled)
        {
            Put(IsPooled ? "input_file" : "model", IsPooled ? Origin : Model);
        }

        return Fields;
    }

    /// <summary>An input column of the same name moves aside, so that nobody takes its word for ours.</summary>
    private void Put(string column, JsonNode? value)
    {
        var place = Fields.IndexOf(column);
        if (place >= 0)
        {
            var aside = $"input_{column}";
            while (Fields.ContainsKey(aside))
            {
                aside = $"input_{aside}";
            }

            Fields.SetAt(place, aside, Fields[column]?.DeepClone());
        }

        Fields[column] = value;
    }
}
