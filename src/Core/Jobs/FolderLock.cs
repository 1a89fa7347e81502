namespace LeanPolish.Core;

/// <summary>Keeps other processes out of a folder. The system lets go of it when its holder dies, so it is never stale.</summary>
public sealed class FolderLock : IDisposable
{
    private readonly FileStream file;

    /// <param name="folder">The folder to hold.</param>
    /// <param name="name">The lock's file, from that folder.</param>
    /// <exception cref="InputException">Another process holds it.</exception>
    public FolderLock(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"Another run is using {folder}. Wait for it to end, or choose another folder.",
                error
            );
        }
    }

    public void Dispose() => file.Dispose();
}
