using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;

namespace LeanPolish.Core;

/// <summary>The results in a folder: every file but the hidden ones, which are caches or unfinished.</summary>
public static class FolderContent
{
    /// <summary>Relative paths with forward slashes, in a fixed order.</summary>
    public static IEnumerable<string> Names(string folder) =>
        Walk(folder, (ref entry) => entry.ToFullPath())
            .Select(path => Folders.Relative(folder, path))
            .Order(StringComparer.Ordinal);

    /// <summary>A hash of all names and contents.</summary>
    public static string Hash(string folder) =>
        Sum(Names(folder).Select(name => $"{name}\0{Sha256.OfFile(Path.Combine(folder, name))}"));

    /// <summary>A hash of all paths, lengths and times. It is far cheaper than <see cref="Hash"/>, but a copy has another.</summary>
    public static string Stamp(string folder) =>
        Sum(
            Walk(folder, (ref entry) =>
                $"{entry.Directory}/{entry.FileName}\0{entry.Length}\0{entry.LastWriteTimeUtc.Ticks}"
            )
        );

    /// <summary>Removes what a killed writer left.</summary>
    public static void RemovePartials(string folder, SearchOption depth)
    {
        foreach (
            var path in Directory.Exists(folder)
                ? Directory.GetFileSystemEntries(folder, $".*{AtomicFile.PartialSuffix}", depth)
                : []
        )
        {
            Remove(path);
        }
    }

    /// <summary>Removes a file or a folder, if it is there.</summary>
    public static void Remove(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private static IEnumerable<string> Walk(string folder, FileSystemEnumerable<string>.FindTransform describe) =>
        !Directory.Exists(folder)
            ? Enumerable.Empty<string>()
            : new FileSystemEnumerable<string>(
                folder,
                describe,
                new() { RecurseSubdirectories = true, AttributesToSkip = 0 }
            )
            {
                ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && entry.FileName[0] != '.',
                ShouldRecursePredicate = (ref entry) => entry.FileName[0] != '.',
            };

    /// <summary>Adding the hashes makes their order irrelevant, so that nothing has to be kept or sorted.</summary>
    private static string Sum(IEnumerable<string> entries) =>
        $"{entries.Aggregate(UInt128.Zero, (sum, entry) => sum + BitConverter.ToUInt128(SHA256.HashData(Encoding.UTF8.GetBytes(entry)))):x32}";
}
