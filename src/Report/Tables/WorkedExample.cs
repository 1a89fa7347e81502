namespace LeanPolish.Report;

/// <summary>An edit that the paper's appendix shows.</summary>
internal sealed record WorkedExample(
    string Name,
    string Title,
    string File,
    bool IsAbridged,
    string Before,
    string After
)
{
    public static IReadOnlyList<WorkedExample> All { get; } =
    [
        .. Bundle
            .Csv("printed/examples.csv")
            .Select(line => new WorkedExample(
                line["example"],
                line["title"],
                line["file"],
                line["abridged"] == "yes",
                line["before"],
                line["after"]
            )),
    ];

    public IReadOnlyList<string> Diff => LineDiff.Of(Before, After);

    /// <summary>Null if the paper shows only part of the edit.</summary>
    public int? Saved => IsAbridged ? null : Tokens.Count(Before) - Tokens.Count(After);

    public static Count? SavingOf(string name) =>
        All.Single(example => example.Name == name).Saved is { } saved
            ? new(saved, Source.Rows, ["the edit as printed"])
            : null;
}
