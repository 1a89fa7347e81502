namespace LeanPolish.Engine;

/// <summary>Where proofs come from, and what they are called.</summary>
public sealed record InputOptions
{
    private const string UsualCodeColumn = "code";

    /// <summary>The corpus that rows name. By default, the name of the inputs' folder.</summary>
    public string? Corpus { get; init; }

    /// <summary>
    /// Rows name a file by its path from this project, if it lies there. By default, the nearest one above the inputs.
    /// </summary>
    public string? ProjectRoot { get; init; }

    /// <summary>
    /// The column of a table that holds the proofs. Where a table lacks the default, the usual names are tried.
    /// </summary>
    public string CodeColumn { get; init; } = UsualCodeColumn;

    /// <summary>The column of a table that names each proof. By default, they are numbered.</summary>
    public string? IdColumn { get; init; }

    /// <summary>
    /// How else tables are read: the columns of statements and headers, and a header for texts that have none.
    /// </summary>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <summary>Told which columns are read, and of each cell that holds no proof.</summary>
    public Action<string>? Say { get; init; }

    internal TheoremOptions ForTable(string path)
    {
        var hasColumn = CodeColumn != UsualCodeColumn || HasUsualColumn(path);
        return Tables with
        {
            ProofColumn = Tables.ProofColumn ?? (hasColumn ? CodeColumn : null),
            IdColumn = IdColumn ?? Tables.IdColumn,
        };
    }

    private static bool HasUsualColumn(string path) =>
        !path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
        && TableReader.Read(path).FirstOrDefault()?.Fields.ContainsKey(UsualCodeColumn) == true;
}

/// <summary>Finds the proofs in files, folders and tables.</summary>
public static class ProofInputs
{
    private const string Linted = "_linter.lean";

    /// <param name="paths">Lean files, folders, and JSONL, Parquet or CSV tables.</param>
    /// <param name="outFolder">
    /// A table's proofs are written under <c>inputs/</c> here, so that their rows can be replayed.
    /// </param>
    /// <param name="options">How to read and name them.</param>
    public static IReadOnlyList<ProofInput> Find(IReadOnlyList<string> paths, string outFolder, InputOptions options)
    {
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } missing)
        {
            throw new InputException($"{missing} does not exist. Check the path.");
        }

        var places = paths
            .Where(path => Directory.Exists(path) || IsLean(path))
            .Select(path => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
            .ToList();
        var common = Folders.CommonAncestor(places is [] ? paths : places);
        var corpus = options.Corpus ?? Path.GetFileName(common);
        var project = options.ProjectRoot ?? LakeProject.RootAbove(common);
        var files = places
            .SelectMany(place => Directory.Exists(place) ? FilesIn(place, options.Say) : [place])
            .Distinct()
            .Select(path => new ProofInput(
                path,
                Folders.Relative(common, path),
                Folders.Relative(project is not null && Folders.Contains(project, path) ? project : common, path),
                corpus
            ));
        var inputs = files
            .Concat(new ProofTable(TablesAmong(paths), outFolder, options).Unpack(corpus))
            .OrderBy(input => input.Name, StringComparer.Ordinal)
            .ToList();
        if (inputs.GroupBy(input => input.Output("", "")).FirstOrDefault(group => group.Count() > 1) is { } clash)
        {
            throw new InputException(
                $"{clash.First().Path} and {clash.Last().Path} would share their outputs. Rename one."
            );
        }

        return inputs is []
            ? throw new InputException(
                $"There is no proof in {string.Join(", ", paths)}. "
                    + "Name .lean files, folders that hold some, or a table."
            )
            : inputs;
    }

    internal static List<string> TablesAmong(IEnumerable<string> paths) =>
        [.. paths.Where(path => !Directory.Exists(path) && !IsLean(path))];

    private static bool IsLean(string path) => path.EndsWith(".lean", StringComparison.OrdinalIgnoreCase);

    /// <summary>The Lean files below a folder, but for those that this tool or the authors' has written.</summary>
    private static IEnumerable<string> FilesIn(string folder, Action<string>? say)
    {
        var files = FolderContent
            .Names(folder)
            .Where(name => IsLean(name) && Path.GetFileName(name) != "lakefile.lean")
            .Select(name => Path.GetFullPath(name, folder))
            .Where(path => !IsStoredText(path, folder))
            .ToLookup(IsNamedAsResult);
        if (files[true].Any())
        {
            say?.Invoke(
                $"Files taken for earlier results and left out: {files[true].Count()}, such as {files[true].First()}. "
                    + "To shorten one, name the file itself."
            );
        }

        return files[false];
    }

    private static bool IsNamedAsResult(string path) =>
        path.EndsWith(CorpusWriter.Shortened, StringComparison.OrdinalIgnoreCase)
        || (path.EndsWith(Linted, StringComparison.Ordinal) && File.Exists(path[..^Linted.Length] + ".lean"));

    /// <summary>
    /// Whether it is a text that rows refer to, or a table's proof, in an output folder below this one.
    /// </summary>
    private static bool IsStoredText(string path, string searched)
    {
        var folder = Path.GetDirectoryName(path)!;
        var stem = Path.GetFileNameWithoutExtension(path);
        var isNamedByHash = stem.Length == 64 && stem.All(char.IsAsciiHexDigit);
        var isBaseText = isNamedByHash && Path.GetFileName(folder) == "texts";
        return folder != searched && (isBaseText || ProofTable.Holds(path));
    }
}
