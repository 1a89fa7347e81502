using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>A file that appears whole on <see cref="Commit"/>, or not at all.</summary>
internal sealed partial class AtomicFile : IDisposable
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

    /// <summary>Removes the unfinished files that killed processes have left in a folder and below it.</summary>
    public static void RemoveAbandoned(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        // A run's state is left to the run, since a cluster's nodes may be writing there with locks that we cannot see.
        static bool Enters(string name) => name is not (".git" or ".lake" or ".state") && !IsPartial(name);

        foreach (var name in FolderContent.Files(folder, Enters).Where(name => IsPartial(Path.GetFileName(name))))
        {
            FolderContent.RemoveUnlessLocked(Path.Combine(folder, name), Path.Combine(folder, name));
        }

        // Version 0.1.0 built a release in such a folder.
        foreach (var draft in Directory.GetDirectories(folder).Where(path => IsPartial(Path.GetFileName(path))))
        {
            FolderContent.Remove(draft);
        }
    }

    public static bool IsPartial(string name) => PartialName().IsMatch(name);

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
            FolderContent.Remove(partial);
        }
    }

    [GeneratedRegex(@"^\.[0-9a-f]{32}\.partial\z")]
    private static partial Regex PartialName();
}
