using System.Buffers;
using System.Text;

namespace LeanPolish.Core;

/// <summary>A sliding window on a file's text as UTF-8, however the file is packed and encoded.</summary>
internal sealed class TextWindow(string path, RowLimits limits) : IDisposable
{
    // Small enough that a row is parsed while its bytes are still in the processor's cache.
    private const int ReadSize = 1 << 17;

    private Stream? stream;

    // Pooled, since the collector is slow to free large arrays and memory would grow with the number of files.
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * ReadSize);
    private int start;
    private int end;
    private long unpacked;

    public ReadOnlyMemory<byte> Pending => buffer.AsMemory(start..end);

    /// <summary>The line on which <see cref="Pending"/> starts.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Why the text ended before the file did, if it did.</summary>
    public string? Damage { get; private set; }

    public void Advance(int count) => Advance(count, Pending.Span[..count].Count((byte)'\n'));

    public void Advance(int count, int lines) => (start, Line) = (start + count, Line + lines);

    /// <summary>Adds at least one byte to <see cref="Pending"/>, or returns false at the end of the text.</summary>
    public bool Extend()
    {
        CheckRowSize(end - start);
        MakeRoom();
        var count = Damage is null ? ReadMore() : 0;
        (end, unpacked) = (end + count, unpacked + count);
        return unpacked <= limits.UnpackedBytes
            ? count > 0
            : throw InputException.At(
                path,
                Line,
                $"the file unpacks to more than the limit of {limits.UnpackedBytes:N0} bytes. "
                    + "Split it into smaller files."
            );
    }

    public void CheckRowSize(int bytes)
    {
        if (bytes > limits.RowBytes)
        {
            throw InputException.At(
                path,
                Line,
                $"this row is longer than the limit of {limits.RowBytes:N0} bytes. "
                    + "Check that the file has one row a line, or remove the row."
            );
        }
    }

    public void Dispose()
    {
        stream?.Dispose();
        Adopt([]);
    }

    private int ReadMore()
    {
        try
        {
            return (stream ??= TextFile.OpenAsUtf8(path)).Read(buffer, end, ReadSize);
        }
        catch (InvalidDataException)
        {
            Damage = "the gzip data is cut short or damaged, and nothing from here on can be read";
        }
        catch (DecoderFallbackException)
        {
            Damage = "the UTF-16 or UTF-32 text is cut short or damaged, and nothing from here on can be read";
        }

        return 0;
    }

    private void MakeRoom()
    {
        if (buffer.Length - end >= ReadSize)
        {
            return;
        }

        var pending = Pending;
        var room =
            pending.Length + ReadSize > buffer.Length
                ? ArrayPool<byte>.Shared.Rent((int)Math.Min(2L * buffer.Length, (long)limits.RowBytes + ReadSize))
                : buffer;
        pending.CopyTo(room);
        (start, end) = (0, pending.Length);
        Adopt(room);
    }

    private void Adopt(byte[] next)
    {
        if (next != buffer)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = next;
        }
    }
}
