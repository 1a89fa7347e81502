namespace LeanPolish.Report;

/// <summary>What names a row.</summary>
/// <param name="Key">What the columns look its counts up by.</param>
/// <param name="Label">Its heading.</param>
/// <param name="Group">A heading shared with neighbouring rows.</param>
internal sealed record Heading(string[] Key, string Label, string Group = "")
{
    /// <summary>Its key has two parts so that no corpus or file can be mistaken for it.</summary>
    public static Heading Total { get; } = new(["total", "all"], "Total");

    public string Id => string.Join('/', Key);

    public static bool IsTotal(string[] key) => key.SequenceEqual(Total.Key);

    public static IEnumerable<Heading> Of(Counts counts) => counts.Branches.Select(name => new Heading([name], name));
}
