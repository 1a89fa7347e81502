namespace LeanPolish.Engine;

/// <summary>Automation also closes a goal that is just a hypothesis, which a reader would not guess.</summary>
internal static class Hypothesis
{
    /// <returns>The tactic that cites a hypothesis for the goal before a step; null if there is none.</returns>
    public static async Task<string?> CitationAsync(SyntaxNode step, Workbench bench)
    {
        var run = step.Runs[0];
        var found = await bench.TryEntryAsync(step, run, "assumption", Tuning.Plans.MostForAssumption);
        if (found is not { Succeeded: true, Uses: [var id] })
        {
            return null;
        }

        var binders = await bench.Document.BindersAsync(run.Id, [id], bench.Cancel);
        var name = binders.FirstOrDefault(binder => binder.Id == id)?.Name;
        return name is null or "" ? "assumption" : $"exact {name}";
    }
}
