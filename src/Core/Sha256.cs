using System.Security.Cryptography;
using System.Text;

namespace LeanPolish.Core;

/// <summary>SHA-256 as lowercase hex, the form in which every hash is stored.</summary>
internal static class Sha256
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>Hashes the parts joined by NUL.</summary>
    public static string OfParts(params IEnumerable<string> parts) => Of(string.Join('\0', parts));

    public static string OfFile(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
