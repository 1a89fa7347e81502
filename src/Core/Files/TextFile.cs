using System.Text;

namespace LeanPolish.Core;

/// <summary>Decodes text that people saved: manifests, file lists and CSV. Lean sources go through <see cref="SourceText"/>.</summary>
public static class TextFile
{
    /// <summary>The file's text without its byte-order mark. Line ends are left as they are.</summary>
    public static string Read(string path)
    {
        var (encoding, mark) = Detect(PackedFile.Head(path));
        var bytes = File.ReadAllBytes(path).AsSpan(mark);
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw InputException.At(path, line, $"this is not {encoding.WebName.ToUpperInvariant()} text, so perhaps a legacy code page. Save the file as UTF-8.", error);
        }
    }

    /// <summary>The encoding that a text's first four bytes show, and the length of its byte-order mark.</summary>
    internal static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> head) => head switch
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
}
