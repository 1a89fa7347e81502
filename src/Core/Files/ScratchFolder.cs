using System.Text;

namespace LeanPolish.Core;

/// <summary>
/// A temporary folder that goes away when it is disposed, or with the next run if this one is killed.
/// </summary>
internal sealed class ScratchFolder : IDisposable
{
    private const string Prefix = "leanpolish-";
    private const string Content = "files";

    // Machines may share a temporary folder and yet not see each other's locks.
    private static readonly string LockName = $"{Environment.MachineName}.lock";

    private readonly DirectoryInfo root;
    private readonly FileStream held;

    /// <param name="parent">
    /// Where to make it, so that it can be renamed to a place there. By default, the system's.
    /// </param>
    public ScratchFolder(string? parent = null)
    {
        root = parent is null
            ? Directory.CreateTempSubdirectory(Prefix)
            : Directory.CreateDirectory(System.IO.Path.Combine(parent, $"{Prefix}{Guid.NewGuid():N}"));
        held = new(LockOf(root.FullName), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        held.Write(Encoding.UTF8.GetBytes($"{Environment.ProcessId}\n"));
        Path = root.CreateSubdirectory(Content).FullName;
    }

    public string Path { get; }

    /// <summary>Removes the folders whose lock was taken once, and is free now.</summary>
    public static void RemoveAbandoned(string parent)
    {
        var folders = Directory.Exists(parent) ? Directory.GetDirectories(parent, Prefix + "*") : [];
        foreach (var folder in folders.Where(folder => new FileInfo(LockOf(folder)) is { Exists: true, Length: > 0 }))
        {
            Remove(folder);
        }
    }

    public void Dispose()
    {
        held.Dispose();
        Remove(root.FullName);
    }

    /// <summary>The lock goes last, so that the next run can finish this if a kill cuts it short.</summary>
    private static void Remove(string folder)
    {
        FolderContent.RemoveUnlessLocked(System.IO.Path.Combine(folder, Content), LockOf(folder));
        FolderContent.RemoveUnlessLocked(folder, LockOf(folder));
    }

    private static string LockOf(string folder) => System.IO.Path.Combine(folder, LockName);
}
