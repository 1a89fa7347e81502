using System.Text.Json.Nodes;

namespace LeanPolish.Engine;

/// <summary>Writes polished tables back, each in its own format, with the results as new columns.</summary>
internal static class ShortenedTables
{
    private const string Suffix = "_shortened";

    private static readonly (string Name, Func<Outcome, JsonNode?> Cell)[] Columns =
    [
        ("shortened_proof", outcome => outcome.Text),
        ("tokens_original", outcome => outcome.TokensOriginal),
        ("tokens_shortened", outcome => outcome.TokensShortened),
        ("polish_status", outcome => outcome.Status),
        ("polish_error", outcome => outcome.Error),
    ];

    /// <param name="paths">
    /// What <see cref="ProofInputs.Find"/> was given. Only the tables among them are written.
    /// </param>
    /// <param name="outFolder">Has the results, and gets <c>NAME_shortened</c> for each table.</param>
    /// <param name="options">The same as for <see cref="ProofInputs.Find"/>.</param>
    /// <returns>The paths of the new tables.</returns>
    public static IReadOnlyList<string> Write(IReadOnlyList<string> paths, string outFolder, InputOptions options)
    {
        var tables = ProofInputs.TablesAmong(paths);
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        var reader = new ProofTable(tables, outFolder, options);
        var taken = tables.Select(Path.GetFullPath).ToHashSet();
        var written = new List<string>();
        foreach (var file in reader.Files)
        {
            var format = file.Format ?? TableFormat.JsonLines;
            var path = Names(file.Path, format)
                .Select(name => Path.Combine(outFolder, name))
                .First(free => taken.Add(Path.GetFullPath(free)));
            using (var table = new TableWriter(output.DraftOf(Path.GetFileName(path)), format))
            {
                foreach (var row in file.Rows())
                {
                    table.Write(WithResults(row, reader.ProofsOf(row), outFolder), row.Source());
                }

                table.Commit();
            }

            output.Commit();
            options.Say?.Invoke($"{file.Path} is written back with its results as {path}.");
            written.Add(path);
        }

        return written;
    }

    /// <summary>The names to try, since two tables may have one name, or an earlier output may be an input.</summary>
    private static IEnumerable<string> Names(string table, TableFormat format)
    {
        var plain = format.Gzipped ? Path.GetFileNameWithoutExtension(table) : table;
        var stem = Path.GetFileNameWithoutExtension(plain);
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(copy => $"{stem}{(copy == 1 ? "" : $"-{copy}")}{Suffix}{format.Extension}");
    }

    /// <summary>Where the row has a list of proofs, each new cell is a list too.</summary>
    private static JsonObject WithResults(TheoremRow row, List<TableProof> proofs, string outFolder)
    {
        var fields = row.Fields();
        var outcomes = proofs.ConvertAll(proof => OutcomeOf(proof, outFolder));
        foreach (var (name, cell) in Columns)
        {
            fields[Unused(name, fields)] = row.HasProofList
                ? new JsonArray([.. outcomes.Select(cell)])
                : cell(outcomes[0]);
        }

        return fields;
    }

    private static string Unused(string name, JsonObject fields) =>
        fields.ContainsKey(name) ? Unused($"{name}_new", fields) : name;

    private static Outcome OutcomeOf(TableProof proof, string outFolder)
    {
        if (proof.Input is null)
        {
            return new("", "empty", proof.Proof.Problem!, 0);
        }

        var (_, result) = Polisher.Results([proof.Input], outFolder).Single();
        var report = result.Report;
        var error = report.Cause is { } cause ? $"{Json.NameOf(cause)}: {report.Error}" : "";
        return new(
            result.Shortened ?? proof.Proof.Text,
            Json.NameOf(report.Status),
            error,
            report.Repaired is null ? Tokens.Count(proof.Proof.Text) : report.TokensOriginal
        );
    }

    /// <summary>No cell is null, since loaders guess a column's type from its first rows.</summary>
    private sealed record Outcome(string Text, string Status, string Error, int TokensOriginal)
    {
        public int TokensShortened => Tokens.Count(Text);
    }
}
