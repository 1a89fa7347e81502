using System.IO.MemoryMappedFiles;
using System.Text;

namespace LeanPolish.Replay;

/// <summary>
/// Reads the imports out of an <c>.olean</c> file. After a header, the file is an image of Lean's heap, whose
/// pointers assume the address that the header ends with. Its root is a <c>ModuleData</c>.
/// </summary>
internal sealed class CompiledModule(UnmanagedMemoryAccessor file, long length)
{
    private const int Word = 8;
    private const int ConstructorTag = 0;
    private const int NameTag = 1;
    private const int ArrayTag = 246;
    private const int StringTag = 249;
    private const int MostImports = 100_000;

    private long address;

    /// <returns>The parts of each imported name; null if the file is not of a known layout.</returns>
    public static List<string[]>? ImportsOf(FileInfo olean)
    {
        try
        {
            using var stream = olean.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var map = MemoryMappedFile.CreateFromFile(
                stream,
                null,
                0,
                MemoryMappedFileAccess.Read,
                HandleInheritability.None,
                leaveOpen: true
            );
            using var view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
            return new CompiledModule(view, stream.Length).Imports();
        }
        catch (Exception error)
            when (error is InvalidDataException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private List<string[]> Imports()
    {
        var headerLength = file.ReadByte("olean".Length) switch
        {
            1 => 56,
            2 => 88,
            _ => throw new InvalidDataException(),
        };
        address = file.ReadInt64(headerLength - Word);

        // Newer versions point to the root from the image's first word, and older ones from its last.
        var rootPointer = PointsInside(headerLength) ? headerLength : length - Word;
        var root = Follow(rootPointer, ConstructorTag);
        var array = Follow(root + Word, ArrayTag);
        var count = file.ReadInt64(array + Word);
        if (count is < 0 or > MostImports)
        {
            throw new InvalidDataException();
        }

        var imports = Enumerable
            .Range(0, (int)count)
            .Select(index => Follow(array + ((3 + index) * Word), ConstructorTag));
        return [.. imports.Select(import => NameAt(import + Word))];
    }

    private bool PointsInside(long pointer)
    {
        var offset = file.ReadInt64(pointer) - address;
        return offset > 0 && offset < length;
    }

    /// <summary>The offset of the object that a pointer leads to. Its eighth byte says what it is.</summary>
    private long Follow(long pointer, int tag)
    {
        var offset = file.ReadInt64(pointer) - address;
        return PointsInside(pointer) && file.ReadByte(offset + 7) == tag ? offset : throw new InvalidDataException();
    }

    private string[] NameAt(long pointer)
    {
        const long anonymous = 1;
        if (file.ReadInt64(pointer) == anonymous)
        {
            return [];
        }

        // An object comes after those that it points to, so a damaged file cannot lead in a circle.
        var name = Follow(pointer, NameTag);
        return name < pointer
            ? [.. NameAt(name + Word), StringAt(name + (2 * Word))]
            : throw new InvalidDataException();
    }

    private string StringAt(long pointer)
    {
        var text = Follow(pointer, StringTag);
        var sizeWithTerminator = Math.Clamp(file.ReadInt64(text + Word), 1, 4096);
        var bytes = new byte[sizeWithTerminator - 1];
        file.ReadArray(text + (4 * Word), bytes, 0, bytes.Length);
        return Encoding.UTF8.GetString(bytes);
    }
}
