using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;

namespace LeanPolish.Core;

/// <summary>The results in a folder: every file but the hidden ones, which are caches or unfinished.</summary>
internal static class FolderContent
{
    /// <summary>Relative paths with forward slashes, in a fixed order.</summary>
    public static IEnumerable<string> Names(string folder) =>
        Files(folder, enters: IsVisible).Where(name => IsVisible(Path.GetFileName(name)));

    /// <summary>
    /// As <see cref="Names"/>, but with hidden files, and only in the folders whose names are accepted.
    /// </summary>
    public static IEnumerable<string> Files(string folder, Func<string, bool> enters)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        var paths = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,

            // A linked folder may lead back to where it stands.
            ShouldRecursePredicate = (ref entry) =>
                !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && enters(entry.FileName.ToString()),
        };
        return paths.Select(path => Folders.Relative(folder, path)).Order(StringComparer.Ordinal);
    }

    /// <summary>A hash of all names and contents.</summary>
    public static string Hash(string folder) =>
        Sum(Names(folder).Select(name => $"{name}\0{Sha256.OfFile(Path.Combine(folder, name))}"));

    /// <summary>
    /// A hash of all paths, lengths and times. It is far cheaper than <see cref="Hash"/>, but a copy has another.
    /// </summary>
    public static string Stamp(string folder) =>
        Sum(
            Names(folder)
                .Select(name => new FileInfo(Path.Combine(folder, name)))
                .Select(file => $"{file.FullName}\0{file.Length}\0{file.LastWriteTimeUtc.Ticks}")
        );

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

    /// <summary>Removes what a process has left, unless that process still holds this lock.</summary>
    internal static void RemoveUnlessLocked(string path, string lockFile)
    {
        try
        {
            new FileStream(lockFile, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            Remove(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is in use, already gone, or not ours to remove. None of that should stop a run.
        }
    }

    private static bool IsVisible(string name) => name[0] != '.';

    /// <summary>Adding the hashes makes their order irrelevant, so that nothing has to be kept or sorted.</summary>
    private static string Sum(IEnumerable<string> entries)
    {
        var hashes = entries.Select(entry => BitConverter.ToUInt128(SHA256.HashData(Encoding.UTF8.GetBytes(entry))));
        return $"{hashes.Aggregate(UInt128.Zero, (sum, hash) => sum + hash):x32}";
    }
}
