namespace LeanPolish.Pipeline;

/// <summary>A corpus of a run: an entry of the manifest, or one of its variants.</summary>
internal sealed record CorpusVariant(CorpusEntry Entry, string? Suffix)
{
    /// <summary>The paper's baseline, and its ablations under the names of their flags.</summary>
    public static IReadOnlyDictionary<string, Func<PolishOptions, PolishOptions>> Variants { get; } =
        new Dictionary<string, Func<PolishOptions, PolishOptions>>
        {
            ["linter"] = options => options with { Profile = Profile.Linter, CompleteMenu = false },
            ["skip-phase1"] = options => options with { SkipPhase1 = true },
            ["skip-l2"] = options => options with { SkipL2 = true },
            ["skip-dead-code"] = options => options with { SkipDeadCode = true },
            ["skip-cleanup"] = options => options with { SkipCleanup = true },
            ["no-quality-gate"] = options => options with { NoQualityGate = true },
            ["no-g3"] = options => options with { NoG3 = true },
        };

    /// <summary>Whether this is the entry as it is written.</summary>
    public bool IsMain => Suffix is null;

    public string Name => IsMain ? Entry.Name : $"{Entry.Name}-{Suffix}";

    public PolishOptions Options => Suffix is null ? Entry.Polish : Variants[Suffix](Entry.Polish);

    public static IEnumerable<CorpusVariant> Of(CorpusEntry entry) =>
        entry.Variants.Prepend(null).Select(variant => new CorpusVariant(entry, variant));
}
