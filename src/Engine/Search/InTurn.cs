namespace LeanPolish.Engine;

/// <summary>Makes attempts one after another, and stops at the first that succeeds.</summary>
internal static class InTurn
{
    public static async Task<bool> AnyAsync<T>(this IEnumerable<T> items, Func<T, Task<bool>> attempt)
    {
        foreach (var item in items)
        {
            if (await attempt(item))
            {
                return true;
            }
        }

        return false;
    }

    public static async Task<TFound?> FirstAsync<T, TFound>(this IEnumerable<T> items, Func<T, Task<TFound?>> attempt)
        where TFound : class
    {
        TFound? found = null;
        await items.AnyAsync(async item =>
        {
            found = await attempt(item);
            return found is not null;
        });
        return found;
    }
}
