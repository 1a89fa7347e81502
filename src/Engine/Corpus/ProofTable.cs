namespace LeanPolish.Engine;

/// <summary>One proof of a table's row.</summary>
/// <param name="Proof">Its text, or why there is none.</param>
/// <param name="Input">The Lean file that stands for it; null if it has no text.</param>
internal sealed record TableProof(ProofText Proof, ProofInput? Input);

/// <summary>Gives each proof in some tables a Lean file. Reading the same tables again gives the same files.</summary>
internal sealed class ProofTable(IReadOnlyList<string> tables, string outFolder, InputOptions options)
{
    public const string Folder = "inputs";

    /// <summary>Marks the folder as ours, so that nobody's own <c>inputs</c> is ever written into.</summary>
    public const string Marker = OwnFiles.TableMarker;

    private const int LongestStem = 80;

    private readonly string folder = Path.GetFullPath(Path.Combine(outFolder, Folder));
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> copies = new(StringComparer.OrdinalIgnoreCase);
    private int proofs;

    public IEnumerable<TheoremFile> Files =>
        tables.SelectMany(table => TheoremFile.Find(table, options.ForTable(table)));

    /// <summary>Whether a file stands for a proof of some table.</summary>
    public static bool Holds(string path) => File.Exists(Path.Combine(Path.GetDirectoryName(path)!, Marker));

    /// <summary>Writes the files, and tells of the columns that were read and the cells that hold no proof.</summary>
    public List<ProofInput> Unpack(string corpus)
    {
        if (tables is [])
        {
            return [];
        }

        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        var inputs = new List<ProofInput>();
        foreach (var file in Files)
        {
            if (file.Columns is not null)
            {
                options.Say?.Invoke($"{file.Path}: read from the columns {file.Columns}.");
            }

            foreach (var row in file.Rows())
            {
                inputs.AddRange(Unpack(row, output));
            }
        }

        if (inputs.Count > 0)
        {
            ClaimFolder(output);
        }

        output.Commit();
        var own = tables is [var only] ? Path.GetFileName(only).Split('.')[0] : corpus;
        return inputs.ConvertAll(input => input with { Corpus = options.Corpus ?? own });
    }

    /// <summary>Names the proofs of the next row. Every row must come here once, in order.</summary>
    public List<TableProof> ProofsOf(TheoremRow row)
    {
        var named = new List<TableProof>();
        foreach (var proof in row.Proofs)
        {
            var name = NextName(
                (options.IdColumn ?? options.Tables.IdColumn) is null ? row.File?[..^".lean".Length] : row.Id
            );
            var input = new ProofInput(Path.Combine(folder, name), name, $"{Folder}/{name}", Corpus: "");
            named.Add(new(proof, proof.Problem is null ? input : null));
        }

        return named;
    }

    private IEnumerable<ProofInput> Unpack(TheoremRow row, OutputFolder output)
    {
        foreach (var (proof, input) in ProofsOf(row))
        {
            if (input is null)
            {
                options.Say?.Invoke($"{row.Origin}, line {row.Line}: {proof.Problem}, so it is left as it is.");
                continue;
            }

            AtomicFile.WriteText(output.DraftOf(input.File), proof.Text);
            yield return input;
        }
    }

    /// <summary>A table often holds several proofs of one problem, and an id may hold anything.</summary>
    private string NextName(string? id)
    {
        proofs++;
        var letters = (id ?? $"{proofs:D6}").Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' ? c : '_');
        var stem = string.Concat(letters.Take(LongestStem));
        while (true)
        {
            var copy = copies[stem] = copies.GetValueOrDefault(stem) + 1;
            var name = copy == 1 ? $"{stem}.lean" : $"{stem}-{copy}.lean";
            if (names.Add(name))
            {
                return name;
            }
        }
    }

    private void ClaimFolder(OutputFolder output)
    {
        if (Path.Exists(folder) && !File.Exists(Path.Combine(folder, Marker)))
        {
            throw new InputException($"{folder} exists, and the table's proofs would go there. Choose another --out.");
        }

        AtomicFile.WriteText(output.DraftOf(Folder, Marker), "");
    }
}
