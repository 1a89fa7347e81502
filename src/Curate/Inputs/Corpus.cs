using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>All the sources of one name, as files.</summary>
internal sealed class Corpus
{
    private readonly bool mayBeEmpty;

    private Corpus(string name, List<RowSource> sources, IReadOnlyList<string> sharedRoots)
    {
        List<string> Files(Func<string, IEnumerable<string>> of) =>
            [.. sources.SelectMany(source => of(source.Path)).DistinctBy(Path.GetFullPath)];
        IEnumerable<string> Beside(string path, params string[] streams) =>
            Directory.Exists(path) ? RowFiles.Find(path, streams) : [];

        Name = name;
        mayBeEmpty = sources.All(source => source.MayBeEmpty);
        EditFiles = Files(path =>
            mayBeEmpty ? RowFiles.Find(path, RowStreams.Training) : RowFiles.Expand(path, RowStreams.Training)
        );
        SideFiles =
        [
            .. Files(path => Beside(path, RowStreams.Rejected, RowStreams.Detections))
                .ExceptBy(EditFiles.Select(Path.GetFullPath), Path.GetFullPath),
        ];
        PoolFiles = Files(path => Beside(path, RowStreams.Pools));
        Sources = new([.. sources.Select(source => source.Root).OfType<string>(), .. sharedRoots]);
    }

    public string Name { get; }

    /// <summary>The files that were named outright, and each folder's accepted edits.</summary>
    public IReadOnlyList<string> EditFiles { get; }

    /// <summary>Each folder's siblings and detections.</summary>
    public IReadOnlyList<string> SideFiles { get; }

    public IReadOnlyList<string> PoolFiles { get; }

    public SourceRoots Sources { get; }

    public static List<Corpus> Of(IEnumerable<RowSource> sources, IReadOnlyList<string> sharedRoots) =>
        [.. sources.GroupBy(source => source.Name).Select(group => new Corpus(group.Key, [.. group], sharedRoots))];

    /// <summary>Stops an empty or foreign file from passing for a corpus in which nothing leaks.</summary>
    public void RequireRows(bool found, List<string> notes)
    {
        if (!found)
        {
            notes.Add(
                mayBeEmpty
                    ? $"{Name} has no rows."
                    : throw new InputException(
                        $"{string.Join(", ", EditFiles)}: no usable rows for {Name}. Rows need a goal or an `original`; check that this is the right file."
                    )
            );
        }
    }
}
