namespace LeanPolish.Engine;

/// <summary>Finds edits that hold together, in few checks if most of them do.</summary>
internal static class Halves
{
    /// <summary>Adds as many of the extra items as still hold: all together, and otherwise each half in the same way.</summary>
    public static async Task<List<T>> ExtendAsync<T>(List<T> kept, List<T> extra, Func<List<T>, Task<bool>> holds)
    {
        if (extra is [])
        {
            return kept;
        }

        List<T> all = [.. kept, .. extra];
        if (await holds(all))
        {
            return all;
        }

        if (extra.Count == 1)
        {
            return kept;
        }

        var half = extra.Count / 2;
        var withFirstHalf = await ExtendAsync(kept, extra[..half], holds);
        return await ExtendAsync(withFirstHalf, extra[half..], holds);
    }
}
