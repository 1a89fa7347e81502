namespace LeanPolish.Learn;

/// <summary>
/// The sets for one round of self-training: a model's verified edits, mixed with rows that it was first trained on.
/// </summary>
internal static class SelfTraining
{
    /// <returns>How many distinct new edits there are.</returns>
    public static int Write(
        string folder,
        IEnumerable<NeuralEdit> verified,
        IReadOnlyList<TrainingExample>? old,
        int seed
    )
    {
        var known = (old ?? []).Select(example => (example.Prompt, example.Completion)).ToHashSet();
        var edits = verified.Where(edit => known.Add((edit.Example.Prompt, edit.Example.Completion))).ToList();

        // As in the paper, both mixes share one replay sample, as large as the set of all new edits.
        var replay = Shuffled(old ?? [], seed).Take(edits.Count).ToList();
        var specific = edits.FindAll(edit => edit.PassesFilter && edit.Replacement != "");
        IEnumerable<TrainingExample> Mix(List<NeuralEdit> some) =>
            old is null || some is [] ? [] : Shuffled(some.Select(edit => edit.Example).Concat(replay), seed);
        Save(Path.Combine(folder, "new_edits.jsonl"), [.. edits.Select(edit => edit.Example)]);
        Save(Path.Combine(folder, "mix_all.jsonl"), [.. Mix(edits)]);
        Save(Path.Combine(folder, "mix_specific.jsonl"), [.. Mix(specific)]);
        return edits.Count;
    }

    private static IEnumerable<TrainingExample> Shuffled(IEnumerable<TrainingExample> examples, int seed) =>
        examples.OrderBy(
            example => Sha256.OfParts($"{seed}", example.Prompt, example.Completion),
            StringComparer.Ordinal
        );

    /// <summary>Loaders refuse an empty file, so there is none.</summary>
    private static void Save(string path, List<TrainingExample> examples)
    {
        if (examples is not [])
        {
            Json.WriteLines(path, examples);
        }
    }
}
