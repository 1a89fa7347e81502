namespace LeanPolish.Curate;

/// <summary>The folders in which a corpus's Lean files are looked for.</summary>
internal sealed class SourceRoots
{
    private readonly IReadOnlyList<string> roots;

    public SourceRoots(IReadOnlyList<string> roots) =>
        this.roots = roots.FirstOrDefault(root => !Directory.Exists(root)) is { } missing
            ? throw new InputException($"The source root {missing} is not a folder. Check the path.")
            : roots;

    /// <summary>The corpus's rows. An input that was shortened in place has left its old text with them.</summary>
    public IReadOnlyList<string> RowFiles { get; init; } = [];

    public bool Given => roots.Count > 0;

    /// <summary>
    /// The text that a row's <c>file</c> names, or null. The hash only chooses among roots, since the authors' is often
    /// wrong.
    /// </summary>
    public SourceText? Find(string file, string contentSha256)
    {
        var texts = roots
            .Select(root =>
                new[] { file, file.Replace('\\', '/') }
                    .Select(name => Path.Combine(root, name))
                    .FirstOrDefault(File.Exists)
            )
            .Concat(RowFiles.Select(rows => StoredText.FindOriginal(rows, contentSha256)))
            .OfType<string>()
            .Select(SourceText.Read)
            .Where(text => text.EncodingProblem is null)
            .ToList();
        return texts.FirstOrDefault(text => text.Hash == contentSha256) ?? texts.FirstOrDefault();
    }
}
