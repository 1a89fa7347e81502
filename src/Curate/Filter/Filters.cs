namespace LeanPolish.Curate;

/// <summary>Why an entry is dropped.</summary>
internal sealed record Drop(DropReason Reason, string Detail)
{
    /// <summary>For a leak, the entry's item and what it matches.</summary>
    public (Item Item, Match Match)? Leak { get; init; }

    /// <summary>For a duplicate, the id of the theorem, or the file of the edit, that was kept in its place.</summary>
    public string? Original { get; init; }
}

/// <summary>One rule of a recipe. It gives null for an entry that it lets through.</summary>
internal delegate Drop? Filter<in T>(T entry);

/// <summary>The rules that edits and theorems share. They are shown the entries in order.</summary>
internal sealed class Filters(CurateOptions options)
{
    private readonly Dictionary<ulong, (string Name, string Position)> firstSeen = [];
    private readonly CertainFindings findings = new(options.Findings);

    public bool SawVerdict { get; private set; }

    public static Drop? When(bool holds, DropReason reason, string detail) => holds ? new(reason, detail) : null;

    public static Drop? Leak(Entry entry)
    {
        if (entry.Closest() is not { } leak)
        {
            return null;
        }

        var place = leak.Match.Item.Place;
        return new(DropReason.Leak, $"{Json.NameOf(leak.Match.Level)}: {place.Corpus} {place.File}:{place.Line}")
        {
            Leak = leak,
        };
    }

    /// <param name="rowOf">
    /// Gives the entry's theorems. It is called only if there are findings to look them up in.
    /// </param>
    public Drop? Faulty(Func<TheoremRow> rowOf)
    {
        var kinds = findings.IsEmpty ? [] : rowOf().Theorems().Select(theorem => findings.KindOf(theorem.Command));
        return kinds.OfType<string>().Select(kind => new Drop(DropReason.FaultyStatement, kind)).FirstOrDefault();
    }

    /// <param name="verdictOf">Gives the entry's verdict, which is empty if it has none.</param>
    /// <param name="lacking">The detail for an entry without one.</param>
    public Drop? NotPassed(Func<string> verdictOf, string lacking)
    {
        if (!options.RequirePass)
        {
            return null;
        }

        var verdict = verdictOf();
        SawVerdict |= verdict.Length > 0;
        return When(verdict != Verdicts.Pass, DropReason.NotPassed, verdict.Length > 0 ? verdict : lacking);
    }

    /// <param name="entry">An entry that is kept unless this drops it.</param>
    /// <param name="key">The same for duplicates.</param>
    /// <param name="name">What later duplicates give as their <see cref="Drop.Original"/>.</param>
    public Drop? Duplicate(Entry entry, ulong key, string name) =>
        firstSeen.TryAdd(key, (name, entry.Position))
            ? null
            : new(DropReason.Duplicate, $"of {firstSeen[key].Position}") { Original = firstSeen[key].Name };
}
