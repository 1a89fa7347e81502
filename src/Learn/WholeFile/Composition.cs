namespace LeanPolish.Learn;

/// <summary>Step 5 of Algorithm 2: edits that pass alone may not pass together.</summary>
internal static class Composition
{
    /// <summary>
    /// Applies as many of the edits as hold together, first in a warm worker and then in a fresh process.
    /// </summary>
    public static async Task<PassResult> ApplyAsync(
        SourceText text,
        List<NeuralEdit> verified,
        ProposalJudge judge,
        CancellationToken cancel
    )
    {
        SourceText Apply(List<NeuralEdit> edits) => text.Splice(edits.Select(edit => edit.Edit));
        async Task<bool> HoldAsync(List<NeuralEdit> edits, ReplayMode mode) =>
            await judge.VerdictAsync(Apply(edits), mode, cancel) == Verdict.Pass;

        var chosen = Compatible(verified);
        var screened = await ReduceAsync(chosen, edits => HoldAsync(edits, ReplayMode.Warm));
        var applied = await ReduceAsync(screened, edits => HoldAsync(edits, ReplayMode.Fresh));
        return new(Apply(applied), verified, chosen.Count, [.. applied.OrderBy(edit => edit.StartByte)]);
    }

    /// <summary>The edits that a greedy choice by saving leaves without overlap.</summary>
    public static List<NeuralEdit> Compatible(IEnumerable<NeuralEdit> edits)
    {
        var chosen = new List<NeuralEdit>();
        foreach (var edit in edits.OrderByDescending(edit => edit.TokensSaved).ThenBy(edit => edit.StartByte))
        {
            if (!chosen.Exists(other => other.Edit.Span.Overlaps(edit.Edit.Span)))
            {
                chosen.Add(edit);
            }
        }

        return chosen;
    }

    /// <summary>
    /// All the edits if they hold together; otherwise what holds of each half, on top of what was kept before it.
    /// </summary>
    public static Task<List<T>> ReduceAsync<T>(List<T> edits, Func<List<T>, Task<bool>> hold) =>
        ReduceAsync([], edits, hold);

    private static async Task<List<T>> ReduceAsync<T>(List<T> kept, List<T> edits, Func<List<T>, Task<bool>> hold)
    {
        if (edits is [] || await hold([.. kept, .. edits]))
        {
            return [.. kept, .. edits];
        }

        var half = edits.Count / 2;
        return half == 0 ? kept : await ReduceAsync(await ReduceAsync(kept, edits[..half], hold), edits[half..], hold);
    }
}
