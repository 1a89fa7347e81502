using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate.Tests;

/// <summary>Makes rows and corpora in a scratch folder, and reads back what curation wrote there.</summary>
internal sealed class Workspace : IDisposable
{
    public Scratch Scratch { get; } = new();

    public string Out => Scratch.PathOf("out");

    /// <summary>An accepted edit with this goal state. The members of <paramref name="changes"/> override its fields.</summary>
    public static JsonObject Edit(string file, string goal, object? changes = null)
    {
        var row = JsonSerializer
            .SerializeToNode(
                new
                {
                    type = RowTypes.TacticReplacement,
                    outcome = "accepted",
                    file,
                    line = 3,
                    start_byte = 10,
                    end_byte = 24,
                    attempt_id = $"{file}:10:24",
                    original = "nlinarith [h₀]",
                    replacement = "omega",
                    goal_type = goal.Length == 0 ? "dead_code" : $"raw {file} {goal}",
                    goal_state = goal,
                }
            )!
            .AsObject();
        foreach (var (key, value) in JsonSerializer.SerializeToNode(changes ?? new { })!.AsObject())
        {
            row[key] = value?.DeepClone();
        }

        return row;
    }

    /// <summary>Rows in enough files that the training split is not empty.</summary>
    public static IEnumerable<JsonObject> Filler(int files) =>
        Enumerable.Range(0, files).Select(index => Edit($"f{index}.lean", $"⊢ p {index}"));

    public RowSource Corpus(string name, params IEnumerable<JsonObject> rows)
    {
        Json.WriteLines(Scratch.PathOf($"{name}/training_pairs.jsonl"), rows);
        return new(name, Scratch.PathOf(name));
    }

    public void Beside(RowSource corpus, string stream, params IEnumerable<JsonObject> rows) =>
        Json.WriteLines(Scratch.PathOf($"{corpus.Name}/{stream}.jsonl"), rows);

    public CurateOptions Options(RowSource train, params IEnumerable<JsonObject> heldout) =>
        new([train], [Corpus("held-out", heldout.DefaultIfEmpty(Edit("h.lean", "⊢ held")))], Out);

    public List<Row> Rows(string path) => [.. RowReader.Read(Path.Combine(Out, path))];

    public void Dispose() => Scratch.Dispose();
}
