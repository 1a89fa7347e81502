using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>
/// The first of curation's two readings. The schema and the split depend on every row, and the rows
/// do not fit in memory, so this one decides and <see cref="ReleaseWriter"/> reads them again to write.
/// </summary>
internal sealed class Survey(CurateOptions options, string release, CancellationToken cancellation)
{
    private readonly Dictionary<(Corpus, string Rows, long Index), DropReason> drops = [];

    public PaperRecipe Recipe { get; } = new(options);

    public ReleaseSchema Schema { get; } = new();

    public List<BadRow> BadRows { get; } = [];

    public Verdicts Verdicts => field ??= new(options.Verdicts, OnBadRow("verdicts"));

    /// <summary>The verdicts of all accepted edits, held-out ones too.</summary>
    public SortedDictionary<string, long> VerdictCounts { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Types { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Toolchains { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> MathlibRevisions { get; } = new(StringComparer.Ordinal);

    public HashSet<string> KeptFiles { get; } = [];

    public long Read { get; private set; }

    public long LinterRows { get; private set; }

    public bool SawVerdict { get; private set; }

    public IEnumerable<DropReason> Drops => drops.Values;

    /// <param name="corpus">The corpus that the file was read for.</param>
    /// <param name="rows">A file of rows.</param>
    /// <param name="index">The row's position in it. A JSON array can have many rows on one line.</param>
    public DropReason? DropOf(Corpus corpus, string rows, long index) =>
        drops.TryGetValue((corpus, rows, index), out var reason) ? reason : null;

    public void Run(List<Corpus> train, List<Corpus> heldout, List<string> notes)
    {
        foreach (var corpus in heldout)
        {
            ReadCorpus(corpus, notes, (goal, _) => Recipe.HoldOut(corpus, goal), Recipe.HoldOutPool);
        }

        using var dropped = ReleaseLayout.Create(release, ReleaseLayout.Dropped);
        foreach (var corpus in train)
        {
            ReadCorpus(corpus, notes, (goal, index) => Judge(corpus, goal, index, dropped), _ => { });
        }
    }

    private void ReadCorpus(Corpus corpus, List<string> notes, Action<RowGoal, long> onEdit, Action<Row> onPool)
    {
        var usable = false;
        foreach (var (index, row) in corpus.EditFiles.SelectMany(file => Rows(corpus, file).Index()))
        {
            var goal = RowGoal.Of(row);
            usable |= goal.IsUsable;
            Note(row);
            onEdit(goal, index);
        }

        corpus.RequireRows(usable, notes);
        foreach (var row in corpus.SideFiles.SelectMany(file => Rows(corpus, file)))
        {
            Note(row);
        }

        foreach (var pool in corpus.PoolFiles.SelectMany(file => Rows(corpus, file)))
        {
            onPool(pool);
        }
    }

    private void Judge(Corpus corpus, RowGoal goal, long index, Stream dropped)
    {
        var (row, verdict) = (goal.Row, Verdicts.Of(goal.Row));
        (Read, LinterRows, SawVerdict) = (
            Read + 1,
            LinterRows + (row.IsLinterOutput ? 1 : 0),
            SawVerdict || verdict.Length > 0
        );
        if (Recipe.Judge(corpus, goal, verdict) is not var (reason, detail))
        {
            KeptFiles.Add(row.File);
            return;
        }

        drops[(corpus, row.Origin, index)] = reason;
        Json.WriteLine(
            dropped,
            new
            {
                Reason = reason,
                Detail = detail,
                Row = PaperRecipe.PlaceOf(corpus, row),
                Shard = corpus.Name,
                row.File,
                Line = row.Number("line"),
                row.AttemptId,
                row.Original,
                row.Replacement,
            }
        );
    }

    private void Note(Row row)
    {
        Schema.Admit(row);
        foreach (
            var (values, key) in new[]
            {
                (Types, "type"),
                (Toolchains, "lean_toolchain"),
                (MathlibRevisions, "mathlib_rev"),
            }
        )
        {
            values.UnionWith(row.Text(key) is { Length: > 0 } value and not "unknown" ? [value] : []);
        }

        if (row.IsAccepted)
        {
            var verdict = Verdicts.Of(row) is { Length: > 0 } known ? known : "not replayed";
            VerdictCounts[verdict] = VerdictCounts.GetValueOrDefault(verdict) + 1;
        }
    }

    private IEnumerable<Row> Rows(Corpus corpus, string file)
    {
        foreach (var row in RowReader.Read(file, OnBadRow(corpus.Name)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    private Action<BadRow>? OnBadRow(string source) =>
        options.SkipBadRows ? bad => BadRows.Add(bad with { File = $"{source}/{Path.GetFileName(bad.File)}" }) : null;
}
