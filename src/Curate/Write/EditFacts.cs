namespace LeanPolish.Curate;

/// <summary>What a release of edits says of all its rows, held-out ones too.</summary>
internal sealed class EditFacts(Verdicts verdicts)
{
    public Verdicts Verdicts { get; } = verdicts;

    public ReleaseSchema Schema { get; } = new();

    /// <summary>The verdicts of the accepted edits.</summary>
    public SortedDictionary<string, long> VerdictCounts { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Types { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Toolchains { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> MathlibRevisions { get; } = new(StringComparer.Ordinal);

    public void Add(Row row)
    {
        Schema.Admit(row);
        AddIfKnown(Types, row.Type);
        AddIfKnown(Toolchains, row.Text("lean_toolchain"));
        AddIfKnown(MathlibRevisions, row.Text("mathlib_rev"));
        if (row.IsAccepted)
        {
            var verdict = Verdicts.Of(row) is { Length: > 0 } known ? known : "not replayed";
            VerdictCounts[verdict] = VerdictCounts.GetValueOrDefault(verdict) + 1;
        }
    }

    private static void AddIfKnown(SortedSet<string> values, string value) =>
        values.UnionWith(value is "" or "unknown" ? [] : [value]);
}
