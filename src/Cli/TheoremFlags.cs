using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>The options with which any command is told how to read a table of theorems.</summary>
internal static class TheoremFlags
{
    private static readonly Flag<string?> Statement = Column("--statement-column", "statements");
    private static readonly Flag<string?> Proof = Column("--code-column", "proofs, whole or in part", "--proof-column");
    private static readonly Flag<string?> HeaderColumn = Column("--header-column", "imports");
    private static readonly Flag<string?> Id = Column("--id-column", "names");
    private static readonly Flag<string?> Header = new(
        "--header",
        "TEXT",
        "Lean text, or a file of it, to put before a table's texts that have no imports."
    );

    public static IEnumerable<Option> All => [Statement, Proof, HeaderColumn, Id, Header];

    public static TheoremOptions Read(ParseResult parsed) =>
        new()
        {
            StatementColumn = parsed.GetValue(Statement),
            ProofColumn = parsed.GetValue(Proof),
            HeaderColumn = parsed.GetValue(HeaderColumn),
            IdColumn = parsed.GetValue(Id),
            Header = HeaderOf(parsed.GetValue(Header) ?? ""),
        };

    private static Flag<string?> Column(string flag, string holds, params string[] aliases) =>
        new(flag, "NAME", $"A table's column of {holds}. Default: found by its usual names.", aliases);

    private static string HeaderOf(string value)
    {
        var namesFile = File.Exists(value) || value.EndsWith(".lean", StringComparison.OrdinalIgnoreCase);
        return namesFile
            ? TextFile.Read(value).ReplaceLineEndings("\n")
            : value.Replace("\\n", "\n", StringComparison.Ordinal);
    }
}
