namespace LeanPolish.Core;

/// <summary>A text file that names one file a line.</summary>
internal static class FileList
{
    /// <summary>
    /// The files' full paths, in order and each once. Blank lines and lines that start with <c>#</c> are passed over.
    /// </summary>
    /// <param name="list">The list.</param>
    /// <param name="roots">Folders from which its paths may start; the first that has the file wins.</param>
    /// <exception cref="InputException">The list is empty, or names a file that is not there.</exception>
    public static IReadOnlyList<string> Read(string list, params IReadOnlyList<string> roots)
    {
        var lines = TextFile.Read(list).ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
        var files = new List<string>();
        foreach (var (index, line) in lines.Index())
        {
            if (line == "" || line.StartsWith('#'))
            {
                continue;
            }

            var path = Find(Unquoted(line), roots);
            if (path is null)
            {
                var folders = string.Join(" or ", roots.Distinct());
                throw InputException.At(
                    list,
                    index + 1,
                    $"{line} is not a file under {folders}. Put it there, or remove the line."
                );
            }

            files.Add(path);
        }

        if (files is [])
        {
            throw new InputException($"{list} names no file. Write one path a line.");
        }

        return [.. files.Distinct()];
    }

    /// <summary>A path as someone typed it, on this or another system.</summary>
    public static string Resolve(string folder, string path)
    {
        var existsAsTyped = Path.Exists(Path.Combine(folder, path));
        var local = existsAsTyped ? path : path.Replace('\\', '/');
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(local, Path.GetFullPath(folder)));
    }

    private static string Unquoted(string line) => line is ['"', .. var quoted, '"'] ? quoted : line;

    private static string? Find(string name, IReadOnlyList<string> roots) =>
        name.Contains('\0') ? null : roots.Select(root => Resolve(root, name)).FirstOrDefault(File.Exists);
}
