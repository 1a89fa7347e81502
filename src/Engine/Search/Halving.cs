namespace LeanPolish.Engine;

/// <summary>Finds how far something holds, where holding at a distance implies holding at every shorter one.</summary>
internal static class Halving
{
    /// <summary>
    /// Doubles the distance until it fails and then halves the gap. A near limit is the usual case, and so costs least.
    /// </summary>
    /// <param name="most">The greatest distance.</param>
    /// <param name="holds">The test, which is not asked about 0.</param>
    public static async Task<int> FarthestAsync(int most, Func<int, Task<bool>> holds)
    {
        var good = 0;
        var bad = most + 1;
        while (bad - good > 1)
        {
            var hasFailed = bad <= most;
            var distance = hasFailed ? (good + bad) / 2 : Math.Min((2 * good) + 1, most);
            (good, bad) = await holds(distance) ? (distance, bad) : (good, distance);
        }

        return good;
    }
}
