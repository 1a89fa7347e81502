namespace LeanPolish.Core;

/// <summary>A temporary folder that goes away when it is disposed.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("leanpolish-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
