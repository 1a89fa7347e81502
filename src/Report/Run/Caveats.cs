namespace LeanPolish.Report;

/// <summary>What must be said of the stages that did not compute their own results.</summary>
internal sealed class Caveats(IReadOnlyList<Stage> stages)
{
    /// <summary>One sentence for all the stages that have the same status for the same reason.</summary>
    public IReadOnlyList<string> Sentences =>
        [
            .. from stage in stages
            where stage.UsedSavedOutputs || stage.WasSkipped
            group stage by (stage.Status, stage.Reason) into alike
            select SentenceOf([.. alike]),
        ];

    /// <summary>The same in a few words, for where the sentences are close by. Empty if there are none.</summary>
    public string Remark =>
        (stages.Any(stage => stage.UsedSavedOutputs), stages.Any(stage => stage.WasSkipped)) switch
        {
            (true, true) => "From saved outputs, and without stages that were skipped",
            (true, false) => "From saved outputs",
            (false, true) => "Without stages that were skipped",
            (false, false) => "",
        };

    private string SentenceOf(List<Stage> alike)
    {
        var names = NamesOf(alike);
        var subject = alike.Count == 1 ? $"Stage {names}" : $"Stages {names}";
        var skipped = alike.Count == 1 ? "was skipped" : "were skipped";
        var verb = alike[0].UsedSavedOutputs ? "used saved outputs" : skipped;
        var why = alike[0].Reason == "" ? "" : $": {alike[0].Reason.TrimEnd('.')}";
        return $"{subject} {verb}{why}.";
    }

    /// <summary>Stages that make up a whole kind are named by it.</summary>
    private string NamesOf(List<Stage> alike)
    {
        var names = new List<string>();
        foreach (var kind in alike.GroupBy(stage => stage.Kind))
        {
            var isWhole = kind.Count() > 1 && kind.Count() == stages.Count(stage => stage.Kind == kind.Key);
            names.AddRange(isWhole ? [$"{kind.Key} (every corpus)"] : kind.Select(stage => stage.Name));
        }

        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
