namespace LeanPolish.Core;

/// <summary>A text file that names one file a line.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FileList
{
    /// <summary>The files' full paths, in order and each once. Blank lines and lines that start with <c>#</c> are passed over.</summary>
    /// <param name="list">The list.</param>
    /// <param name="roots">Folders from which its paths may start; the first that has the file wins.</param>
    /// <exception cref="InputException">The list is empty, or names a file that is not there.</exception>
    public static IReadOnlyList<string> Read(string list, params IReadOnlyList<string> roots)
    {
        var files = TextFile
            .Read(list)
            .ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => (Name: line.Trim(), Line: index + 1))
            .Where(entry => entry.Name is not ("" or ['#', ..]))
            .Select(entry =>
                Find(entry.Name is ['"', .. var quoted, '"'] ? quoted : entry.Name, roots)
                ?? throw InputException.At(
                    list,
                    entry.Line,
                    $"{entry.Name} is not a file under {string.Join(" or ", roots.Distinct())}. Put it there, or remove the line."
                )
            )
            .Distinct()
            .ToList();
        return files is [] ? throw new InputException($"{list} names no file. Write one path a line.") : files;
    }

    /// <summary>A path as someone typed it, on this or another system.</summary>
    public static string Resolve(string folder, string path) =>
        Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(
                Path.Exists(Path.Combine(folder, path)) ? path : path.Replace('\\', '/'),
                Path.GetFullPath(folder)
            )
        );

    private static string? Find(string name, IReadOnlyList<string> roots) =>
        name.Contains('\0') ? null : roots.Select(root => Resolve(root, name)).FirstOrDefault(File.Exists);
}
