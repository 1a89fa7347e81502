using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>The options with which any command is told how to read a table of theorems.</summary>
internal sealed class TheoremFlags
{
    private readonly Option<string?> statement = Column("--statement-column", "statements");
    private readonly Option<string?> proof = Column("--code-column", "proofs, whole or in part", "--proof-column");
    private readonly Option<string?> headerColumn = Column("--header-column", "imports");
    private readonly Option<string?> id = Column("--id-column", "names");
    private readonly Option<string?> header = new("--header")
    {
        Description = "Lean text, or a file of it, to put before a table's texts that have no imports.",
        HelpName = "TEXT",
    };

    /// <summary>Says on standard error which columns of each table are read.</summary>
    public static void SayColumns(IEnumerable<TheoremFile> files)
    {
        foreach (var file in files.Where(file => file.Columns is not null))
        {
            Terminal.Say($"{file.Path}: read from the columns {file.Columns}.");
        }
    }

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[statement, proof, headerColumn, id, header])
        {
            command.Add(option);
        }
    }

    public TheoremOptions Read(ParseResult parsed) =>
        new()
        {
            StatementColumn = parsed.GetValue(statement),
            ProofColumn = parsed.GetValue(proof),
            HeaderColumn = parsed.GetValue(headerColumn),
            IdColumn = parsed.GetValue(id),
            Header = HeaderOf(parsed.GetValue(header) ?? ""),
        };

    private static Option<string?> Column(string flag, string holds, params string[] aliases) =>
        new(flag, aliases)
        {
            Description = $"A table's column of {holds}. Default: found by its usual names.",
            HelpName = "NAME",
        };

    private static string HeaderOf(string value)
    {
        var namesFile = File.Exists(value) || value.EndsWith(".lean", StringComparison.OrdinalIgnoreCase);
        return namesFile
            ? TextFile.Read(value).ReplaceLineEndings("\n")
            : value.Replace("\\n", "\n", StringComparison.Ordinal);
    }
}
