using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>A declaration that <see cref="Profile.Tidy"/> edited, with its tokens and what it takes to check.</summary>
internal sealed record TidiedDeclaration(
    string Name,
    int TokensBefore,
    int TokensAfter,
    long HeartbeatsBefore,
    long HeartbeatsAfter
);

/// <summary>The Markdown table that goes into a pull request.</summary>
internal sealed partial class TidyTable
{
    public const string FileName = "tidy.md";
    private const string Heading =
        "| File | Declaration | Tokens before | Tokens after | Heartbeats before | Heartbeats after |";

    private readonly List<(string File, TidiedDeclaration Declaration)> rows = [];
    private bool isWanted;

    public void Add(FileTiming timing)
    {
        isWanted |= timing.Declarations is not null;
        rows.AddRange(timing.Declarations?.Select(declaration => (timing.File, declaration)) ?? []);
    }

    public void Write(string folder)
    {
        if (isWanted)
        {
            AtomicFile.WriteText(Path.Combine(folder, FileName), Markdown());
        }
    }

    internal string Markdown()
    {
        var all = rows.ConvertAll(row => row.Declaration);
        var total = new TidiedDeclaration(
            "",
            all.Sum(one => one.TokensBefore),
            all.Sum(one => one.TokensAfter),
            all.Sum(one => one.HeartbeatsBefore),
            all.Sum(one => one.HeartbeatsAfter)
        );
        string[] lines =
        [
            Heading,
            "|---|---|---:|---:|---:|---:|",
            .. rows.Select(row => Line(Code(row.File), Code(row.Declaration.Name), row.Declaration)),
            Line("**Total**", $"{rows.Count}", total),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Line(string file, string name, TidiedDeclaration sizes) =>
        $"| {file} | {name} | {sizes.TokensBefore} | {sizes.TokensAfter} "
        + $"| {sizes.HeartbeatsBefore} | {sizes.HeartbeatsAfter} |";

    /// <summary>A name in «» may hold any character, and must neither end its cell nor its code span.</summary>
    private static string Code(string text)
    {
        var longestRun = Backticks().Matches(text).Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', longestRun + 1);
        var padding = longestRun > 0 ? " " : "";
        var cell = text.ReplaceLineEndings(" ").Replace("|", @"\|", StringComparison.Ordinal);
        return fence + padding + cell + padding + fence;
    }

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
