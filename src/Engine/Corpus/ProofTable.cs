using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Turns the rows of a JSONL or Parquet table into Lean files.</summary>
internal static class ProofTable
{
    public const string Folder = "inputs";

    /// <summary>Marks the folder as ours, so that nobody's own <c>inputs</c> is ever written into.</summary>
    public const string Marker = ".from-table";

    public static List<ProofInput> Unpack(
        IReadOnlyList<string> tables,
        string outFolder,
        InputOptions options,
        string corpus
    )
    {
        var folder = Path.GetFullPath(Path.Combine(outFolder, Folder));
        var inputs = new List<ProofInput>();
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in tables.SelectMany(table => RowReader.Read(table)))
        {
            var (code, id) = (
                Cell(row, options.CodeColumn, "--code-column"),
                options.IdColumn is null ? $"{inputs.Count + 1:D6}" : Cell(row, options.IdColumn, "--id-column")
            );
            if (inputs is [] && !File.Exists(Path.Combine(folder, Marker)))
            {
                AtomicFile.WriteText(
                    Path.Exists(folder)
                        ? throw new InputException(
                            $"{folder} exists, and the table's proofs would go there. Choose another --out."
                        )
                        : Path.Combine(folder, Marker),
                    ""
                );
            }

            // A table often holds several proofs of one problem, and an id may hold anything.
            var stem = string.Concat(id.Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' ? c : '_').Take(80));
            var name = Enumerable
                .Range(1, int.MaxValue)
                .Select(copy => copy == 1 ? $"{stem}.lean" : $"{stem}-{copy}.lean")
                .First(names.Add);
            AtomicFile.WriteText(Path.Combine(folder, name), code);
            inputs.Add(
                new(
                    Path.Combine(folder, name),
                    name,
                    $"{Folder}/{name}",
                    options.Corpus ?? (tables is [var only] ? Path.GetFileName(only).Split('.')[0] : corpus)
                )
            );
        }

        return inputs;
    }

    private static string Cell(Row row, string column, string flag) =>
        row.Fields[column] is System.Text.Json.Nodes.JsonValue value && value.ToString() is { Length: > 0 } text
            ? text
            : throw InputException.At(
                row.Origin,
                row.OriginLine,
                $"the column `{column}` is missing or empty. Choose one of {string.Join(", ", row.Fields.Select(field => field.Key))} with {flag}."
            );
}
