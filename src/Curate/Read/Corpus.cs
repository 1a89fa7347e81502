using System.Collections.Concurrent;

namespace LeanPolish.Curate;

/// <summary>All the sources of one name: files of edit rows, and files of theorems.</summary>
internal sealed class Corpus
{
    private readonly List<RowSource> sources;
    private readonly List<RowSource> ofEdits;
    private readonly TheoremOptions tables;

    // For each file of edits that was read, the first row for each Lean file that it names.
    private readonly ConcurrentDictionary<string, List<Row>> namedFiles = [];

    private Corpus(string name, List<RowSource> sources, IReadOnlyList<string> roots, TheoremOptions tables)
    {
        var holdEdits = sources.ToLookup(source => source.HoldsEdits());
        (Name, this.sources, this.tables, ofEdits) = (name, sources, tables, [.. holdEdits[true]]);
        EditFiles = Files(path =>
            MayBeEmpty ? RowFiles.Find(path, RowStreams.Training) : RowFiles.Expand(path, RowStreams.Training)
        );
        var beside = Files(path => InFolder(path, RowStreams.Rejected, RowStreams.Detections));
        SideFiles = [.. beside.ExceptBy(EditFiles.Select(Path.GetFullPath), Path.GetFullPath)];
        PoolFiles = Files(path => InFolder(path, RowStreams.Pools));
        Roots = new([.. sources.Select(source => source.Root).OfType<string>(), .. roots]) { RowFiles = EditFiles };

        var found =
            from source in holdEdits[false]
            from file in TheoremFile.Find(source.Path, tables with { Split = source.Split, AllowsInformal = true })
            select (source.Split, File: file);
        TheoremFiles =
        [
            .. found.DistinctBy(one => (one.Split, Path.GetFullPath(one.File.Path))).Select(one => one.File),
        ];
    }

    public string Name { get; }

    public IReadOnlyList<string> Paths => [.. sources.Select(source => source.Path)];

    public bool HasEdits => ofEdits.Count > 0;

    public bool MayBeEmpty => sources.TrueForAll(source => source.MayBeEmpty);

    /// <summary>The files of edits that were named outright, and each folder's accepted edits.</summary>
    public IReadOnlyList<string> EditFiles { get; }

    /// <summary>Each folder's siblings and detections.</summary>
    public IReadOnlyList<string> SideFiles { get; }

    public IReadOnlyList<string> PoolFiles { get; }

    public IReadOnlyList<TheoremFile> TheoremFiles { get; }

    public SourceRoots Roots { get; }

    /// <param name="sources">Those of one name become one corpus.</param>
    /// <param name="roots">The source folders that all corpora share.</param>
    /// <param name="tables">How tables of theorems are read.</param>
    /// <param name="onBadRow">
    /// Told of each line that is not a row, with its corpus's name. Without it, such a line is an error.
    /// </param>
    public static List<Corpus> Of(
        IEnumerable<RowSource> sources,
        IReadOnlyList<string> roots,
        TheoremOptions tables,
        Action<string, BadRow>? onBadRow
    ) =>
        [
            .. from same in sources.GroupBy(source => source.Name)
            let options = onBadRow is null ? tables : tables with { OnBadRow = bad => onBadRow(same.Key, bad) }
            select new Corpus(same.Key, [.. same], roots, options),
        ];

    /// <summary>All that an audit would read theorems from, for a reader that must miss none.</summary>
    public static IEnumerable<TheoremRow> RowsOf(
        IEnumerable<RowSource> sources,
        IReadOnlyList<string> roots,
        TheoremOptions tables
    )
    {
        var corpora = Of(sources, roots, tables, onBadRow: null);
        if (sources.FirstOrDefault(source => !Path.Exists(source.Path)) is { } missing)
        {
            throw new InputException($"{missing.Path} does not exist. Check the path.");
        }

        corpora.ForEach(corpus => corpus.RequireRoots());
        return corpora.SelectMany(corpus => corpus.Theorems()).Select(entry => entry.RequireText());
    }

    /// <summary>A file's whole rows.</summary>
    public IEnumerable<Row> Rows(string file) => RowReader.Read(file, tables.OnBadRow);

    /// <summary>A file's edits, with no more than their goals. Several files may be read at once.</summary>
    public IEnumerable<EditEntry> Goals(string file)
    {
        var named = new OrderedDictionary<string, Row>();
        foreach (var goal in RowReader.Select(file, RowGoal.Scan, tables.OnBadRow))
        {
            named.TryAdd(goal.Row.File, goal.Row);
            yield return new(this, goal);
        }

        namedFiles[file] = [.. named.Values];
    }

    /// <summary>The rows of its tables, its Lean files, and the Lean files that its edits name.</summary>
    public IEnumerable<TheoremEntry> Theorems()
    {
        var rows = TheoremFiles.SelectMany(file => file.Rows()).Select(row => new TheoremEntry(this, row));
        var edits = EditFiles.SelectMany(FilesNamedIn);
        return rows.Concat(edits.DistinctBy(edit => edit.File).Select(SourceOf));
    }

    /// <summary>The Lean file that an edit names.</summary>
    public TheoremEntry SourceOf(Row edit)
    {
        var source = Roots.Find(edit.File, edit.ContentSha256);
        return new(this, TheoremRow.OfFile(edit.Origin, edit.File, source?.Text ?? "", edit.OriginLine))
        {
            IsMissing = source is null,
        };
    }

    /// <summary>Stops a run that must compare the theorems of edits whose sources it was not given.</summary>
    public void RequireRoots()
    {
        if (!HasEdits || Roots.Given)
        {
            return;
        }

        var blank = EditFiles.FirstOrDefault(file => !Rows(file).Any());
        throw new InputException(
            blank is null
                ? $"{Name} holds edit rows, whose theorems are in their Lean sources: "
                    + "give --root the folder that the rows' paths start from."
                : $"{blank} has no rows. Check that it is the right file."
        );
    }

    /// <summary>What to say if a chosen split has no rows; null if none was chosen.</summary>
    public string? WhySplitIsEmpty()
    {
        if (sources.Find(source => source.Split is not null) is not { } chosen)
        {
            return null;
        }

        var splits = TheoremFile
            .Find(chosen.Path, tables with { AllowsInformal = true })
            .SelectMany(file => file.Rows())
            .Select(row => row.Split.Length > 0 ? row.Split : Path.GetFileName(Path.GetDirectoryName(row.File)))
            .Where(split => !string.IsNullOrEmpty(split))
            .Distinct()
            .Take(10)
            .ToList();
        var remedy =
            splits.Count > 0 ? $"Choose from {string.Join(", ", splits)}." : "It has no splits, so leave that out.";
        return $"{string.Join(", ", Paths)} has nothing in the split '{chosen.Split}'. {remedy}";
    }

    private static IEnumerable<string> InFolder(string path, params string[] streams) =>
        Directory.Exists(path) ? RowFiles.Find(path, streams) : [];

    private List<string> Files(Func<string, IEnumerable<string>> of) =>
        [.. ofEdits.SelectMany(source => of(source.Path)).DistinctBy(Path.GetFullPath)];

    private IEnumerable<Row> FilesNamedIn(string file) =>
        namedFiles.GetValueOrDefault(file) ?? Goals(file).Select(edit => edit.Row);
}
