using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>
/// Lays the content of an archive or a table out as files. Nothing lands outside the folder, and nothing of the user's
/// is overwritten.
/// </summary>
internal static partial class Unpacking
{
    private const long MostBytes = 16L << 30;

    /// <summary>Unpacks a zip, tar or gzipped tar. Links are left out.</summary>
    /// <param name="archive">The archive.</param>
    /// <param name="inner">The folder in it to take; all of it if null.</param>
    /// <param name="folder">Where that goes.</param>
    /// <returns>How many files there are.</returns>
    public static int Archive(string archive, string? inner, string folder)
    {
        var prefix = PartsOf(archive, inner ?? "");
        var all = PackedFile.Head(archive) is [(byte)'P', (byte)'K', ..] ? ZipEntries(archive) : TarEntries(archive);
        var files =
            from entry in all
            let parts = PartsOf(archive, entry.Name)
            where parts.Length > prefix.Length && parts.AsSpan().StartsWith(prefix)
            select (Path.Combine(parts[prefix.Length..]), entry.Content);
        try
        {
            return Place(archive, files, folder);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(
                $"{archive} is not a whole zip or tar archive. Remove it, and fetch again.",
                error
            );
        }
    }

    /// <summary>
    /// Writes each row's text as <c>ID.lean</c>. The offsets of released rows hold for the authors' copies, so this
    /// makes the same ones: line ends are LF, lines lose trailing white space, and the first row of an id wins.
    /// </summary>
    public static int Table(string table, string idColumn, string codeColumn, string folder)
    {
        (string Name, string Code) ProofOf(Row row)
        {
            var id = $"{row.Fields[idColumn]}";
            if (id == "" || !row.Fields.ContainsKey(codeColumn))
            {
                var columns = string.Join(", ", row.Fields.Select(field => field.Key));
                var problem = $"the column `{idColumn}` or `{codeColumn}` is missing. Choose from {columns}.";
                throw InputException.At(table, row.OriginLine, problem);
            }

            return (NotInName().Replace(id, "_") + ".lean", row.Text(codeColumn));
        }

        var proofs = RowReader.Read(table).Select(ProofOf).Where(proof => !string.IsNullOrWhiteSpace(proof.Code));
        var files = proofs.DistinctBy(proof => proof.Name).Select(proof => (proof.Name, (Stream)AsFile(proof.Code)));
        return Place(table, files, folder);
    }

    private static MemoryStream AsFile(string code)
    {
        var text = string.Join('\n', code.Split('\n').Select(line => line.TrimEnd()));
        return new MemoryStream(Encoding.UTF8.GetBytes(text.EndsWith('\n') ? text : text + "\n"));
    }

    private static string[] PartsOf(string archive, string name)
    {
        if (!Folders.StaysInside(name) || name.Contains('\0') || name is ['\\', ..] or [_, ':', ..])
        {
            throw new InputException(
                $"{archive} names {name}, which lies outside its folder. "
                    + "Nothing was unpacked. Check where the archive came from."
            );
        }

        return [.. name.Split('/', '\\').Where(part => part is not ("" or "."))];
    }

    private static IEnumerable<(string Name, Stream Content)> ZipEntries(string archive)
    {
        const int KindBits = 0xF000,
            Link = 0xA000;
        using var zip = ZipFile.OpenRead(archive);
        foreach (
            var entry in zip.Entries.Where(entry =>
                entry.FullName is not [.., '/' or '\\'] && ((entry.ExternalAttributes >> 16) & KindBits) != Link
            )
        )
        {
            using var content = entry.Open();
            yield return (entry.FullName, content);
        }
    }

    private static IEnumerable<(string Name, Stream Content)> TarEntries(string archive)
    {
        using var tar = new TarReader(PackedFile.Open(archive));
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                yield return (entry.Name, entry.DataStream ?? Stream.Null);
            }
        }
    }

    private static int Place(string source, IEnumerable<(string Name, Stream Content)> files, string folder)
    {
        // Opened one level up, so that a new folder appears whole and a run never sees half a corpus.
        using var output = new OutputFolder(Path.GetDirectoryName(folder)!, "unpack");
        var staging = output.DraftOf(Path.GetFileName(folder));
        var (names, buffer, bytes) = (new HashSet<string>(), new byte[1 << 16], 0L);
        foreach (var (name, content) in files)
        {
            names.Add(name);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(staging, name))!);
            using var file = File.Create(Path.Combine(staging, name));
            while (content.Read(buffer) is > 0 and var count)
            {
                bytes += count;
                if (bytes > MostBytes)
                {
                    throw new InputException(
                        $"{source} unpacks to more than {MostBytes >> 30} GiB. Unpack it by hand if you trust it."
                    );
                }

                file.Write(buffer, 0, count);
            }
        }

        if (names.Count == 0)
        {
            throw new InputException($"{source} holds nothing to unpack. Check its entry in the manifest.");
        }

        output.Commit();
        return names.Count;
    }

    [GeneratedRegex(@"[^\w.-]")]
    private static partial Regex NotInName();
}
