namespace LeanPolish.Engine;

/// <summary>Makes as many of some edits as it can, in few checks if most of them hold.</summary>
/// <param name="make">Tests some edits on top of those made so far, and makes them if they hold.</param>
internal sealed class Bisection<T>(Func<List<T>, Task<bool>> make)
{
    /// <summary>Whether an edit can still be made, after those made so far.</summary>
    public Predicate<T> IsOpen { get; init; } = _ => true;

    public bool LastHalfFirst { get; init; }

    /// <summary>Tries all together, and if that fails, each half in the same way.</summary>
    public async Task TryAsync(List<T> edits)
    {
        var open = edits.FindAll(IsOpen);
        var isDone = open is [] || await make(open);
        if (!isDone)
        {
            await TryHalvesAsync(open);
        }
    }

    /// <param name="edits">They are known not to hold together.</param>
    public async Task TryHalvesAsync(List<T> edits)
    {
        if (edits.Count > 1)
        {
            var (first, last) = (edits[..(edits.Count / 2)], edits[(edits.Count / 2)..]);
            await TryAsync(LastHalfFirst ? last : first);
            await TryAsync(LastHalfFirst ? first : last);
        }
    }
}

/// <summary>Binary search for the greatest number that holds, where every smaller one holds too.</summary>
internal static class Bisection
{
    /// <param name="good">A number that holds.</param>
    /// <param name="bad">A greater one that does not.</param>
    /// <param name="holds">The test.</param>
    /// <param name="precision">How near is near enough.</param>
    public static async Task<int> BetweenAsync(int good, int bad, Func<int, Task<bool>> holds, int precision = 1)
    {
        while (bad - good > precision)
        {
            var middle = (good + bad) / 2;
            var isGood = await holds(middle);
            (good, bad) = isGood ? (middle, bad) : (good, middle);
        }

        return good;
    }

    /// <summary>Searches from 0, which is taken to hold. It first doubles, so a small answer costs least.</summary>
    public static async Task<int> UpToAsync(int most, Func<int, Task<bool>> holds)
    {
        var good = 0;
        while (good < most)
        {
            var next = Math.Min((2 * good) + 1, most);
            var isGood = await holds(next);
            if (!isGood)
            {
                return await BetweenAsync(good, next, holds);
            }

            good = next;
        }

        return good;
    }
}
