using System.Text;

namespace LeanPolish.Core;

/// <summary>
/// Decodes text that people saved: manifests, file lists and CSV. Lean sources go through <see cref="SourceText"/>.
/// </summary>
public static class TextFile
{
    internal const int MostBytes = 64 << 20;

    /// <summary>The file's text, gzipped or not, without its byte-order mark. Line ends are left as they are.</summary>
    public static string Read(string path) => Decode(path, Unpack(path));

    /// <param name="path">What messages call the text.</param>
    /// <param name="whole">Its bytes.</param>
    internal static string Decode(string path, byte[] whole)
    {
        var (encoding, mark) = Detect(whole.AsSpan(0, Math.Min(4, whole.Length)));
        var bytes = whole.AsSpan(mark);
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw InputException.At(
                path,
                line,
                $"this is not {encoding.WebName.ToUpperInvariant()} text, so perhaps a legacy code page. "
                    + "Save the file as UTF-8.",
                error
            );
        }
    }

    /// <summary>The file's text as a stream of UTF-8, however it is packed and encoded.</summary>
    internal static Stream OpenAsUtf8(string path)
    {
        using var probe = PackedFile.Open(path);
        var (encoding, mark) = Detect(PackedFile.Head(probe));
        var bytes = PackedFile.Open(path);
        bytes.ReadExactly(new byte[mark]);
        return encoding is UTF8Encoding ? bytes : Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8);
    }

    /// <summary>The encoding that a text's first four bytes show, and the length of its byte-order mark.</summary>
    internal static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(false, true), 3),
            [0xFF, 0xFE, 0, 0] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(true, false, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),

            // No text holds NUL, so a NUL beside the first character is UTF-16 without its mark.
            [not 0, 0, ..] => (new UnicodeEncoding(false, false, true), 0),
            [0, not 0, ..] => (new UnicodeEncoding(true, false, true), 0),
            _ => (new UTF8Encoding(false, true), 0),
        };

    private static byte[] Unpack(string path)
    {
        using var source = PackedFile.Open(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            int count;
            do
            {
                count = source.Read(buffer);
                bytes.Write(buffer, 0, count);
            } while (count > 0 && bytes.Length <= MostBytes);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{path} is a damaged or truncated gzip file. Copy or download it again.", error);
        }

        if (bytes.Length > MostBytes)
        {
            throw new InputException(
                $"{path} holds more than {MostBytes >> 20} MiB of text. Check that it is the right file."
            );
        }

        return bytes.ToArray();
    }
}
