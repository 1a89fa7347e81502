namespace LeanPolish.Report;

/// <summary>A column, and how its values follow from counts.</summary>
/// <param name="Id">Its name in <c>cells.csv</c> and in <c>tables/printed/</c>.</param>
/// <param name="Label">Its heading.</param>
/// <param name="Decimals">The rounding where the paper prints no value to take it from.</param>
/// <param name="Value">The value for a row's key; null if there is no count for it.</param>
internal sealed record Column(string Id, string Label, int Decimals, Func<string[], Count?> Value)
{
    /// <summary>A heading shared with neighbouring columns.</summary>
    public string Group { get; init; } = "";

    /// <summary>False for interval bounds, which depend on the random generator.</summary>
    public bool IsChecked { get; init; } = true;

    /// <summary>For a column of words: the words for a row's key.</summary>
    public Func<string[], string?>? Words { get; init; }

    public static Column[] Interval(Func<string[], Counts> of) =>
        [
            new("low", "From", 1, row => 100 * of(row)["low"]) { Group = "95% interval", IsChecked = false },
            new("high", "To", 1, row => 100 * of(row)["high"]) { Group = "95% interval", IsChecked = false },
        ];
}
