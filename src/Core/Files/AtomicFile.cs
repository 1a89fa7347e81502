using System.Text;

namespace LeanPolish.Core;

/// <summary>A file that appears whole on <see cref="Commit"/>, or not at all.</summary>
public sealed class AtomicFile : IDisposable
{
    /// <summary>Ends the name of a file that is still being written, or that a killed process left behind.</summary>
    public const string PartialSuffix = ".partial";

    private readonly string path;
    private readonly string partial;

    public AtomicFile(string path)
    {
        this.path = Path.GetFullPath(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(this.path)!).FullName;
        partial = Path.Combine(folder, $".{Guid.NewGuid():N}{PartialSuffix}");
        Stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }

    public Stream Stream { get; }

    public static void WriteText(string path, string text) => WriteBytes(path, Encoding.UTF8.GetBytes(text));

    public static void WriteBytes(string path, ReadOnlySpan<byte> bytes)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(bytes);
        file.Commit();
    }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(partial, path, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
