using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Replay;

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
    /// <summary>Why the inputs cannot be looked for, or null if they can.</summary>
    public static string? Absence(Manifest manifest, CorpusEntry entry) =>
        new[] { entry.Path, entry.List }.OfType<string>().FirstOrDefault(path => !Path.Exists(manifest.PathOf(path)))
            is { } absent
            ? manifest.PathOf(absent)
            : null;

    /// <param name="manifest">The manifest.</param>
    /// <param name="entry">One of its corpora.</param>
    /// <param name="limit">How many files to take.</param>
    /// <param name="tables">A folder in which a table's proofs can become files.</param>
    public static CorpusInputs Find(Manifest manifest, CorpusEntry entry, int? limit, string tables)
    {
        var path = manifest.PathOf(entry.Path);
        var (root, all) = entry.List is null
            ? Found(manifest, entry, path, Path.Combine(tables, entry.Name))
            : Listed(manifest, entry, path);
        Expect(manifest, entry, "files", entry.Files, all.Count);
        Expect(
            manifest,
            entry,
            "tokens",
            limit is null ? entry.Tokens : null,
            entry.Tokens is null || limit is not null
                ? 0
                : all.Sum(proof => (long)Tokens.Count(SourceText.Read(proof.Path).Text))
        );
        foreach (var (name, hash) in entry.Sha256)
        {
            if (
                all.Find(proof => proof.Name == name) is not { } proof
                || !Sha256.OfFile(proof.Path).Equals(hash, StringComparison.OrdinalIgnoreCase)
            )
            {
                throw new InputException(
                    $"{Path.Combine(path, name)} is missing, or has another SHA-256 than {manifest.Name} gives. Get the file again, or remove its hash."
                );
            }
        }

        List<ProofInput> proofs =
        [
            .. Sampled(all, entry).OrderBy(proof => proof.Name, StringComparer.Ordinal).Take(limit ?? int.MaxValue),
        ];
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

    private static (string Root, List<ProofInput> Proofs) Found(
        Manifest manifest,
        CorpusEntry entry,
        string path,
        string tables
    )
    {
        var proofs = ProofInputs.Find(
            [path],
            tables,
            new()
            {
                Corpus = entry.Name,
                CodeColumn = entry.CodeColumn,
                IdColumn = entry.IdColumn,
            }
        );
        var root = Folders.Contains(tables, proofs[0].Path) ? tables : RootOf(manifest, path);
        return (root, [.. proofs.Select(proof => proof with { File = Folders.Relative(root, proof.Path) })]);
    }

    private static (string Root, List<ProofInput> Proofs) Listed(Manifest manifest, CorpusEntry entry, string folder)
    {
        var (list, root) = (manifest.PathOf(entry.List!), RootOf(manifest, folder));
        return (
            root,
            [
                .. FileList
                    .Read(list, root, folder)
                    .Select(path =>
                        Directory.Exists(folder) && Folders.Contains(folder, path)
                            ? new ProofInput(
                                path,
                                Folders.Relative(folder, path),
                                Folders.Relative(root, path),
                                entry.Name
                            )
                            : throw new InputException(
                                $"{list} names {path}, which is not in the folder {folder}. Widen the corpus's `path`."
                            )
                    ),
            ]
        );
    }

    private static string RootOf(Manifest manifest, string path) =>
        Folders.Contains(manifest.Data, path) ? manifest.Data : Path.GetDirectoryName(path)!;

    /// <summary>Ordering by a seeded hash gives the same sample on every machine and runtime.</summary>
    private static IEnumerable<ProofInput> Sampled(List<ProofInput> proofs, CorpusEntry entry) =>
        entry.Sample is not { } size
            ? proofs
            : proofs
                .OrderByDescending(proof =>
                    entry.RichIn is null
                        ? 0
                        : Regex.Count(
                            Comments.Strip(SourceText.Read(proof.Path).Text),
                            $@"(?<!\w){Regex.Escape(entry.RichIn)}(?!\w)"
                        )
                )
                .ThenBy(proof => Sha256.OfParts($"{entry.Seed}", proof.Name), StringComparer.Ordinal)
                .Take(size);

    private static void Expect(Manifest manifest, CorpusEntry entry, string key, long? expected, long found)
    {
        if (expected is not null && expected != found)
        {
            throw new InputException(
                $"{manifest.Name} expects {expected} {key} in {entry.Name}, and {manifest.PathOf(entry.Path)} has {found}. Get the inputs again, or change `{key}`."
            );
        }
    }
}
