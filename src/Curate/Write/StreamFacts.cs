using System.Security.Cryptography;

namespace LeanPolish.Curate;

/// <summary>What a manifest records of a stream of rows, under the authors' keys.</summary>
internal sealed record StreamFacts(long Rows, long GzipBytes, long JsonlBytes, string JsonlSha256)
{
    /// <summary>Measures each file, and all of them joined, in one reading.</summary>
    /// <exception cref="InvalidDataException">A file is damaged; the message is its path.</exception>
    public static (StreamFacts Whole, List<StreamFacts> Parts) Measure(IReadOnlyList<string> files)
    {
        using var joined = files.Count > 1 ? IncrementalHash.CreateHash(HashAlgorithmName.SHA256) : null;
        var parts = files.Select(file => Measure(file, joined)).ToList();
        var hash = joined is null ? parts[0].JsonlSha256 : Convert.ToHexStringLower(joined.GetHashAndReset());
        return (
            new(
                parts.Sum(part => part.Rows),
                parts.Sum(part => part.GzipBytes),
                parts.Sum(part => part.JsonlBytes),
                hash
            ),
            parts
        );
    }

    private static StreamFacts Measure(string file, IncrementalHash? joined)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var stream = PackedFile.Open(file);
        var (buffer, bytes, lines, open) = (new byte[1 << 17], 0L, 0L, false);
        try
        {
            while (buffer.AsSpan(0, stream.Read(buffer)) is { IsEmpty: false } block)
            {
                hash.AppendData(block);
                joined?.AppendData(block);
                (bytes, lines, open) = (bytes + block.Length, lines + block.Count((byte)'\n'), block[^1] != '\n');
            }
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException(file, error);
        }

        return new(
            lines + (open ? 1 : 0),
            new FileInfo(file).Length,
            bytes,
            Convert.ToHexStringLower(hash.GetHashAndReset())
        );
    }
}
