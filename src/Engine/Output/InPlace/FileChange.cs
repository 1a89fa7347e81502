namespace LeanPolish.Engine;

/// <summary>
/// An input with its old and its new text. A file that holds neither is the user's new work, and stays.
/// </summary>
internal sealed record FileChange(ProofInput Input, SourceText Before, SourceText After)
{
    public const string ChangedMeanwhile = "it was changed during the run";

    public bool IsApplied => Holds(After);

    /// <summary>Why the file must not be overwritten, or null.</summary>
    public string? Obstacle(PolishOptions options) =>
        !IsWritable() ? "it is read-only"
        : options.KeepComments && !Comments.AreKept(Before.Text, After.Text)
            ? "it would lose a comment; see --drop-comments"
        : null;

    public void Apply() => Swap(Before, After);

    public void Undo() => Swap(After, Before);

    private bool Holds(SourceText text) => File.Exists(Input.Path) && Sha256.OfFile(Input.Path) == text.Hash;

    private bool IsWritable()
    {
        // Root could open it all the same.
        if (!OperatingSystem.IsWindows() && !File.GetUnixFileMode(Input.Path).HasFlag(UnixFileMode.UserWrite))
        {
            return false;
        }

        try
        {
            Open().Dispose();
            return true;
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            return false;
        }
    }

    /// <summary>It writes into the file itself, which so keeps its owner, its permissions and its hard links.</summary>
    private void Swap(SourceText present, SourceText wanted)
    {
        if (!Holds(present))
        {
            return;
        }

        // Line ends cover the rest of a longer text, so that the file is valid Lean even before it is cut.
        var padding = Enumerable.Repeat((byte)'\n', Math.Max(0, present.Length - wanted.Length));
        using var file = Open();
        file.Write([.. wanted.Bytes, .. padding]);
        file.SetLength(wanted.Length);
    }

    private FileStream Open() => new(Input.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
