using System.Security.Cryptography;

namespace LeanPolish.Pipeline;

/// <summary>A file to download, and what is known of its content.</summary>
internal sealed record RemoteFile(Uri Address, string Target)
{
    public string? Sha256 { get; init; }

    /// <summary>The hash of a gzip file's content, which is how a release names its shards.</summary>
    public string? UnpackedSha256 { get; init; }

    public bool HasHash => (Sha256 ?? UnpackedSha256) is not null;

    /// <summary>How a copy departs from the hashes, or null if it does not.</summary>
    public string? Fault(string path)
    {
        static string? Compare(string? expected, Func<string> hash) =>
            expected is not null && hash() is var found && !found.Equals(expected, StringComparison.OrdinalIgnoreCase)
                ? $"its SHA-256 is {found}, not {expected}"
                : null;

        try
        {
            return Compare(Sha256, () => Core.Sha256.OfFile(path)) ?? Compare(UnpackedSha256, () =>
                {
                    using var content = PackedFile.Open(path);
                    return Convert.ToHexStringLower(SHA256.HashData(content));
                });
        }
        catch (InvalidDataException)
        {
            return "it is a damaged gzip file";
        }
    }
}
