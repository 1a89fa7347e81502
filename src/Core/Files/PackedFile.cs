using System.IO.Compression;

namespace LeanPolish.Core;

/// <summary>Opens a file that may be gzipped, judging by its first bytes and not by its name.</summary>
internal static class PackedFile
{
    // Without this switch GZipStream takes a truncated file for a whole one. The runtime reads it once,
    // so Directory.Build.props sets it too, for programs that used gzip before they came here.
    static PackedFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <summary>
    /// The unpacked bytes. Reading a damaged or truncated gzip throws <see cref="InvalidDataException"/>.
    /// </summary>
    public static Stream Open(string path) =>
        Head(path) is [0x1F, 0x8B, ..]
            ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress)
            : File.OpenRead(path);

    /// <summary>Up to four bytes from the start of the file as it is on disk.</summary>
    public static byte[] Head(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path} is not a file. Check the path.");
        }

        using var file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw new InputException($"{path} is a pipe, which can be read only once. Save it to a file first.");
        }

        var head = new byte[4];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }
}
