using System.Text;

namespace LeanPolish.Core;

/// <summary>
/// Decodes text that people saved: manifests, file lists and CSV. Lean sources go through <see cref="SourceText"/>.
/// </summary>
internal static class TextFile
{
    internal const int MostBytes = 64 << 20;

    /// <summary>The file's text, gzipped or not, without its byte-order mark. Line ends are left as they are.</summary>
    public static string Read(string path) => Decode(path, Unpack(path));

    /// <param name="path">What messages call the text.</param>
    /// <param name="whole">Its bytes.</param>
    internal static string Decode(string path, byte[] whole)
    {
        var encoding = EncodingOf(path, new MemoryStream(whole));
        var bytes = whole.AsSpan(encoding.Preamble.Length);
        try
        {
            return Strict(encoding).GetString(bytes);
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
        var encoding = EncodingOf(path, PackedFile.Open(path));
        var bytes = PackedFile.Open(path);
        bytes.ReadExactly(new byte[encoding.Preamble.Length]);
        return encoding is UTF8Encoding
            ? bytes
            : Encoding.CreateTranscodingStream(bytes, Strict(encoding), Encoding.UTF8);
    }

    /// <summary>The encoding that a byte-order mark names, or else UTF-8 without one.</summary>
    private static Encoding EncodingOf(string path, Stream bytes)
    {
        using var reader = new StreamReader(bytes, new UTF8Encoding(), detectEncodingFromByteOrderMarks: true);
        if (reader.Read() == 0 || reader.Read() == 0)
        {
            throw new InputException($"{path} is not text, or is UTF-16 without a byte-order mark. Save it as UTF-8.");
        }

        return reader.CurrentEncoding;
    }

    private static Encoding Strict(Encoding encoding) =>
        Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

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
