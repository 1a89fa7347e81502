namespace LeanPolish.Replay;

/// <summary>
/// Spares plain <c>lean</c> the import where file after file has the same one. Newer versions of Lean can save the
/// state that a header leaves and start from it, which takes a fraction of the time.
/// </summary>
internal sealed class SavedImports(InstalledLean lean) : IDisposable
{
    /// <summary>Saving costs several imports, so it waits until a header has come so many times.</summary>
    internal const int ImportsBeforeSaving = 3;

    private const string StateFile = "imports";

    private readonly Lock gate = new();
    private (string Key, int Count) streak = ("", 0);

    // A state takes hundreds of megabytes, and files come sorted by their imports, so only the last is kept.
    private State? saved;

    /// <summary>Compiles a text from the saved state of its imports. Null if there is none, as with an older Lean.</summary>
    public async Task<Compilation?> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var header = Header.AsWritten(text.Text);
        if (header == "")
        {
            return null;
        }

        var key = KeyOf(target, header);
        var earlier = CountUse(key);
        if (earlier == ImportsBeforeSaving && FolderOf(key) is null)
        {
            await SaveAsync(key, target, header, timeout, cancel);
        }

        var folder = FolderOf(key);
        if (folder is null)
        {
            return null;
        }

        using var plain = lean.NewPlainLean();
        plain.LoadImports(folder, StateFile);
        return await plain.CompileAsync(target, text, timeout, cancel);
    }

    public void Dispose() => Replace(null);

    /// <summary>The state holds the options that it was saved with, and Lean ignores those of the run that loads it.</summary>
    private static string KeyOf(LeanModule target, string header) =>
        Sha256.OfParts([header, .. target.Options.Select(option => $"{option.Key}={option.Value}")]);

    /// <returns>How many texts in a row had this key before.</returns>
    private int CountUse(string key)
    {
        lock (gate)
        {
            var earlier = streak.Key == key ? streak.Count : 0;
            streak = (key, earlier + 1);
            return earlier;
        }
    }

    private string? FolderOf(string key)
    {
        lock (gate)
        {
            return saved?.Key == key ? saved.Saver.Scratch : null;
        }
    }

    /// <summary>Only the header is compiled, so no code of any input has a hand in the state.</summary>
    private async Task SaveAsync(
        string key,
        LeanModule target,
        string header,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var saver = lean.NewPlainLean();
        var isSaved = false;
        try
        {
            saver.SaveImports(StateFile);
            var compiled = await saver.CompileAsync(target, SourceText.From(header), timeout, cancel);
            isSaved = compiled.Succeeded;
        }
        finally
        {
            if (isSaved)
            {
                Replace(new(key, saver));
            }
            else
            {
                saver.Dispose();
            }
        }
    }

    private void Replace(State? next)
    {
        lock (gate)
        {
            saved?.Saver.Dispose();
            saved = next;
        }
    }

    /// <param name="Key">Stands for the header and the options.</param>
    /// <param name="Saver">The run that saved it, which has ended and owns the files.</param>
    private sealed record State(string Key, PlainLean Saver);
}
