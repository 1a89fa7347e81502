using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>The proofs of a manifest's corpus, found and held against what the manifest expects.</summary>
/// <param name="Root">The folder from which rows name them.</param>
/// <param name="Proofs">In the order of their names.</param>
/// <param name="Hash">Of their names and contents.</param>
/// <param name="Headers">One proof for each distinct list of imports.</param>
internal sealed record CorpusInputs(
    string Root,
    IReadOnlyList<ProofInput> Proofs,
    string Hash,
    IReadOnlyList<SourceText> Headers
)
{
    /// <summary>A path that the corpus needs and that does not exist, or null if there is none.</summary>
    public static string? Absence(Manifest manifest, CorpusEntry entry) =>
        entry.InputPaths().Select(manifest.PathOf).FirstOrDefault(path => !Path.Exists(path));

    /// <param name="manifest">The manifest.</param>
    /// <param name="entry">One of its corpora.</param>
    /// <param name="limit">How many files to take.</param>
    /// <param name="tables">A folder in which a table's proofs can become files.</param>
    public static CorpusInputs Find(Manifest manifest, CorpusEntry entry, int? limit, string tables)
    {
        var (root, all) = entry.List is null
            ? Found(manifest, entry, Path.Combine(tables, entry.Name))
            : Listed(manifest, entry, manifest.PathOf(entry.List));

        ExpectCount(manifest, entry, "files", entry.Files, all.Count);
        if (entry.Tokens is not null && limit is null)
        {
            var tokens = all.Sum(proof => (long)Tokens.Count(SourceText.Read(proof.Path).Text));
            ExpectCount(manifest, entry, "tokens", entry.Tokens, tokens);
        }

        ExpectHashes(manifest, entry, all);

        var inOrder = Sampled(all, entry).OrderBy(proof => proof.Name, StringComparer.Ordinal);
        return Of(root, [.. inOrder.Take(limit ?? int.MaxValue)]);
    }

    private static CorpusInputs Of(string root, List<ProofInput> proofs)
    {
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var headers = new Dictionary<string, SourceText>();
        foreach (var proof in proofs)
        {
            var source = SourceText.Read(proof.Path);
            whole.AppendData(Encoding.UTF8.GetBytes($"{proof.Name}\0{proof.File}\0{source.Hash}\0"));
            headers.TryAdd(Header.Of(source).Key, source);
        }

        return new(root, proofs, Convert.ToHexStringLower(whole.GetHashAndReset()), [.. headers.Values]);
    }

    /// <summary>All the proofs at the corpus's path.</summary>
    private static (string Root, List<ProofInput> Proofs) Found(Manifest manifest, CorpusEntry entry, string tables)
    {
        var path = manifest.PathOf(entry.Path);
        var options = new InputOptions
        {
            Corpus = entry.Name,
            CodeColumn = entry.CodeColumn,
            IdColumn = entry.IdColumn,
        };
        var proofs = ProofInputs.Find([path], tables, options);

        var cameFromTable = Folders.Contains(tables, proofs[0].Path);
        var root = cameFromTable ? tables : RootOf(manifest, path);
        return (root, [.. proofs.Select(proof => proof with { File = Folders.Relative(root, proof.Path) })]);
    }

    /// <summary>The proofs that the corpus's list names.</summary>
    private static (string Root, List<ProofInput> Proofs) Listed(Manifest manifest, CorpusEntry entry, string list)
    {
        var folder = manifest.PathOf(entry.Path);
        var root = RootOf(manifest, folder);
        var proofs = new List<ProofInput>();
        foreach (var path in FileList.Read(list, root, folder))
        {
            if (!Directory.Exists(folder) || !Folders.Contains(folder, path))
            {
                throw new InputException(
                    $"{list} names {path}, which is not in the folder {folder}. Widen the corpus's `path`."
                );
            }

            proofs.Add(new ProofInput(path, Folders.Relative(folder, path), Folders.Relative(root, path), entry.Name));
        }

        return (root, proofs);
    }

    private static string RootOf(Manifest manifest, string path) =>
        Folders.Contains(manifest.Data, path) ? manifest.Data : Path.GetDirectoryName(path)!;

    /// <summary>Ordering by a seeded hash gives the same sample on every machine and runtime.</summary>
    private static IEnumerable<ProofInput> Sampled(List<ProofInput> proofs, CorpusEntry entry)
    {
        if (entry.Sample is not { } size)
        {
            return proofs;
        }

        return proofs
            .OrderByDescending(proof => entry.RichIn is null ? 0 : Frequency(entry.RichIn, proof))
            .ThenBy(proof => Sha256.OfParts($"{entry.Seed}", proof.Name), StringComparer.Ordinal)
            .Take(size);
    }

    private static int Frequency(string word, ProofInput proof)
    {
        var code = Comments.Blank(SourceText.Read(proof.Path).Text);
        return Regex.Count(code, $@"(?<!\w){Regex.Escape(word)}(?!\w)");
    }

    private static void ExpectCount(Manifest manifest, CorpusEntry entry, string key, long? expected, long found)
    {
        if (expected is not null && expected != found)
        {
            throw new InputException(
                $"{manifest.Name} expects {expected} {key} in {entry.Name}, "
                    + $"and {manifest.PathOf(entry.Path)} has {found}. Get the inputs again, or change `{key}`."
            );
        }
    }

    private static void ExpectHashes(Manifest manifest, CorpusEntry entry, List<ProofInput> proofs)
    {
        foreach (var (name, expected) in entry.Sha256)
        {
            var proof = proofs.Find(proof => proof.Name == name);
            var found = proof is null ? null : Sha256.OfFile(proof.Path);
            if (!expected.Equals(found, StringComparison.OrdinalIgnoreCase))
            {
                var path = Path.Combine(manifest.PathOf(entry.Path), name);
                throw new InputException(
                    $"{path} is missing, or has another SHA-256 than {manifest.Name} gives. "
                        + "Get the file again, or remove its hash."
                );
            }
        }
    }
}
