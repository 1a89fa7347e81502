namespace LeanPolish.Pipeline;

/// <summary>The side of the leakage audit on which a corpus stands.</summary>
public enum Role
{
    Train,
    Heldout,
}

internal enum CorpusSource
{
    /// <summary>Shorten the proofs.</summary>
    Inputs,

    /// <summary>Take the rows that were published.</summary>
    Release,
}

/// <summary>One file of a corpus's published rows. The hash is of its unpacked content.</summary>
internal sealed record ShardEntry
{
    public required string File { get; init; }

    public long? Rows { get; init; }

    public required string Sha256 { get; init; }
}

/// <summary>A manifest's <c>[[corpus]]</c>.</summary>
internal sealed record CorpusEntry
{
    public required string Name { get; init; }

    /// <summary>
    /// A corpus without one is shortened, replayed and reported, but is not in the audit or the release.
    /// </summary>
    public Role? Role { get; init; }

    public required string Path { get; init; }

    public string? List { get; init; }

    public string CodeColumn { get; init; } = new InputOptions().CodeColumn;

    public string? IdColumn { get; init; }

    public int? Sample { get; init; }

    public long Seed { get; init; }

    /// <summary>Fills the sample with the files in which this word is most frequent.</summary>
    public string? RichIn { get; init; }

    public string? Origin { get; init; }

    public string? License { get; init; }

    /// <summary>Why the inputs cannot be fetched. With this, their absence is no error.</summary>
    public string? Unavailable { get; init; }

    public int? Files { get; init; }

    public long? Tokens { get; init; }

    public IReadOnlyDictionary<string, string> Sha256 { get; init; } = new Dictionary<string, string>();

    public CorpusSource Source { get; init; }

    public IReadOnlyList<ShardEntry> Shards { get; init; } = [];

    public IReadOnlyList<string> Variants { get; init; } = [];

    /// <summary>Whether its statements are examined, so that the release can leave out the faulty ones.</summary>
    public bool Vet { get; init; }

    public LeanSettings Lean { get; init; } = new();

    /// <summary>
    /// As they are written. Once the manifest is read, <see cref="Polish"/> has them with the shared ones.
    /// </summary>
    public IReadOnlyDictionary<string, string> LeanOptions { get; init; } = new Dictionary<string, string>();

    public PolishOptions Polish { get; init; } = new();

    /// <summary>What must exist for its proofs to be found, from the data folder.</summary>
    public IEnumerable<string> InputPaths() => List is null ? [Path] : [Path, List];

    /// <summary>The path of one of its shards, both on the hub and in the data folder.</summary>
    public string PlaceOf(ShardEntry shard) => $"shards/{Name}/{shard.File}";
}
