namespace LeanPolish.Learn;

/// <summary>Training and held-out pools that share no goal hash.</summary>
internal sealed class PoolSplit
{
    private const string HeldoutPrefix = "cm_";
    private const string TrainingSuffix = "_train";

    // Records are kept as bytes: a parsed one is ten times the size.
    private readonly Dictionary<Pool, byte[]> records = [];

    private PoolSplit(IEnumerable<string> training, Func<PoolSplit, List<Pool>> heldout)
    {
        Heldout = heldout(this);
        var goals = Heldout.Where(pool => pool.State != "").Select(pool => GoalHash.Of(pool.State)).ToHashSet();
        var sites = Heldout.Select(pool => (pool.Key, pool.State)).ToHashSet();
        var offered = ReadAll(training);
        Training = offered.FindAll(pool =>
            !goals.Contains(GoalHash.Of(pool.State)) && !sites.Contains((pool.Key, pool.State))
        );
        SharedGoals = offered.Count - Training.Count;
    }

    public List<Pool> Training { get; }

    public List<Pool> Heldout { get; }

    /// <summary>Training pools that were dropped because a held-out pool has their goal.</summary>
    public int SharedGoals { get; }

    public static PoolSplit Read(IEnumerable<string> training, IEnumerable<string> heldout) =>
        new(training, split => split.ReadAll(heldout));

    /// <summary>For held-out pools that were never records. Such a split cannot be written.</summary>
    public static PoolSplit Against(IEnumerable<string> training, List<Pool> heldout) => new(training, _ => heldout);

    public static bool HoldsPools(string path) =>
        RowReader.Read(path).FirstOrDefault()?.Fields["candidates"] is not null;

    /// <summary>Deals whole files into folds, since the sites of one proof resemble each other.</summary>
    public static Dictionary<Pool, int> Folds(IEnumerable<Pool> pools, int count) =>
        pools
            .GroupBy(pool => Sha256.OfParts(pool.Corpus, pool.File))
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .SelectMany((file, index) => file.Select(pool => KeyValuePair.Create(pool, index % count)))
            .ToDictionary();

    /// <summary>Writes the pools where the report looks for them.</summary>
    public void Write(string folder)
    {
        var files = Heldout
            .GroupBy(pool => $"{HeldoutPrefix}{RecordName.Of(pool.Corpus)}.jsonl")
            .Concat(Training.GroupBy(pool => $"{RecordName.Of(pool.Corpus)}{TrainingSuffix}.jsonl"))
            .ToList();
        foreach (var pools in files)
        {
            using var file = new AtomicFile(Path.Combine(folder, pools.Key));
            foreach (var pool in pools)
            {
                file.Stream.Write(records[pool]);
                file.Stream.WriteByte((byte)'\n');
            }

            file.Commit();
        }
    }

    /// <summary>The first record of each site, in an order that does not depend on that of the files.</summary>
    private List<Pool> ReadAll(IEnumerable<string> paths)
    {
        var pools = new SortedDictionary<string, Pool>(StringComparer.Ordinal);
        foreach (var row in paths.SelectMany(path => RowReader.Read(path)))
        {
            var pool = new Pool(row, RecordName.CorpusOf(row.Origin, HeldoutPrefix));
            if (pool.Candidates.Count > 0 && (pool.Original == "" || pool.State == ""))
            {
                throw row.Lacks(pool.Original == "" ? "original" : "goal_state", "a string that is not empty");
            }

            if (pools.TryAdd(pool.Key, pool))
            {
                row.Fields["corpus"] = pool.Corpus;
                records[pool] = System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(row.Fields, Json.Compact);
            }
        }

        return [.. pools.Values];
    }
}
