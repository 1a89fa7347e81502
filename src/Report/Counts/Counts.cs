namespace LeanPolish.Report;

/// <summary>
/// A tree of named counts, in the order they were set. The paper, a checkout and a run all fill the same names.
/// </summary>
internal sealed class Counts
{
    private readonly OrderedDictionary<string, Counts> branches = [];
    private readonly OrderedDictionary<string, Count> leaves = [];

    public IEnumerable<string> Branches => branches.Keys;

    public IEnumerable<string> Leaves => leaves.Keys;

    public Count? this[string name] => leaves.GetValueOrDefault(name);

    /// <summary>A branch to read. One that does not exist is empty.</summary>
    public Counts At(params IEnumerable<string> path) =>
        path.Aggregate(this, (counts, name) => counts.branches.GetValueOrDefault(name) ?? new());

    /// <summary>A branch to write, made if need be.</summary>
    public Counts Open(params IEnumerable<string> path) =>
        path.Aggregate(this, (counts, name) =>
            counts.branches.GetValueOrDefault(name) ?? (counts.branches[name] = new())
        );

    /// <summary>The count with a name such as <c>corpus/goedel/files</c>.</summary>
    public Count? Find(string name) => At(name.Split('/')[..^1])[name.Split('/')[^1]];

    public void Set(string name, Count count) => leaves[name] = count;

    /// <summary>
    /// Sets counts that were taken from the rows of <paramref name="origin"/>, leaving out those that have no value.
    /// </summary>
    public void SetFromRows(string origin, params (string Name, Fraction? Value)[] values)
    {
        foreach (var (name, value) in values.Where(entry => entry.Value is not null))
        {
            Set(name, new(value, Source.Rows, [origin]));
        }
    }

    public void SetInterval(string origin, Interval? interval)
    {
        if (interval is not null)
        {
            SetFromRows(
                origin,
                ("low", Fraction.Of((decimal)interval.Low)),
                ("high", Fraction.Of((decimal)interval.High))
            );
        }
    }

    public Count? Percent(string part, string whole) => 100 * this[part] / this[whole];

    /// <summary>The share saved, in percent, of <c>bytes</c>, <c>tokens</c> or <c>lines</c>.</summary>
    public Count? Reduction(string unit = "tokens") => Percent($"{unit}_saved", $"{unit}_original");

    /// <summary>The sum of one count over all branches.</summary>
    public Count? Total(string name) => Count.Sum(branches.Values.Select(branch => branch[name]));
}
