namespace LeanPolish.Curate;

/// <summary>
/// The intermediate texts that rows name in <c>base_file</c>, gathered in a release under their hashes.
/// </summary>
internal sealed class BaseTexts(string release)
{
    private readonly Dictionary<(string Rows, string Name, string Hash), string> carried = [];

    /// <summary>Copies the row's text into the release, if it has one, and points the row at the copy.</summary>
    public void Carry(Row row)
    {
        if (row.BaseFile is not { Length: > 0 } name)
        {
            CarryOriginal(row);
            return;
        }

        if (!carried.TryGetValue((row.Origin, name, row.ContentSha256), out var copy))
        {
            var text = Find(row, name.Replace('\\', '/'));
            carried[(row.Origin, name, row.ContentSha256)] = copy = $"{ReleaseLayout.Texts}/{text.Hash}.lean";
            AtomicFile.WriteBytes(Path.Combine(release, copy), text.Bytes);
        }

        row.Fields["base_file"] = copy;
    }

    public SourceText Read(string copy) => SourceText.Read(Path.Combine(release, copy));

    /// <summary>Nothing else has the old text of an input that was shortened in place.</summary>
    private void CarryOriginal(Row row)
    {
        var isNew = carried.TryAdd((row.Origin, "", row.ContentSha256), "");
        if (isNew && StoredText.FindOriginal(row.Origin, row.ContentSha256) is { } saved)
        {
            AtomicFile.WriteBytes(
                Path.Combine(release, StoredText.NameOf(row.ContentSha256)),
                File.ReadAllBytes(saved)
            );
        }
    }

    // A hash is required, in the row or in the text's name, so that a row cannot draw an arbitrary file of this machine
    // into a release.
    private static SourceText Find(Row row, string name)
    {
        var hash = row.ContentSha256.Length > 0 ? row.ContentSha256 : Path.GetFileNameWithoutExtension(name);
        var path = StoredText.Find(row.Origin, name, hash);
        var text = path is null ? null : SourceText.Read(path);
        if (text is null || !text.Hash.Equals(hash, StringComparison.OrdinalIgnoreCase))
        {
            throw InputException.At(
                row.Origin,
                row.OriginLine,
                $"no {name} with this row's content_sha256 lies beside the rows or above them, "
                    + "so the row could not be replayed. Keep the texts folder with the rows."
            );
        }

        return text;
    }
}
