namespace LeanPolish.Report;

/// <summary>How one table follows from counts.</summary>
/// <param name="number">Its number in the paper, or a name if the paper gives its figures in the text.</param>
/// <param name="name">The stem of its template, of its printed values and of its output files.</param>
/// <param name="stages">The kinds of stage whose results it shows.</param>
internal abstract class Table(string number, string name, params string[] stages)
{
    public static IReadOnlyList<Table> All { get; } =
    [
        new CorporaTable(),
        new EditingTable(),
        new RankingTable(),
        new WholeFileTable(),
        new LinterTable(),
        new DensityTable(),
        new GeneralizationTable(),
        new SizesTable(),
        new AblationTable(),
        new ProversTable(),
        new LeakageTable(),
        new PoolTable(),
        new EditingIntervalsTable(),
        new BestOfFourTable(),
        new RankingIntervalsTable(),
        new PairedTable(),
        new TextTable(),
    ];

    public string Number => number;

    public string Name => name;

    public string[] Stages => stages;

    public bool IsInPaper => char.IsAsciiDigit(number[0]);

    public abstract IEnumerable<Column> Columns(Evidence evidence);

    /// <summary>The rows for a run. The paper's rows are those of its printed values.</summary>
    public abstract IEnumerable<Heading> RunRows(Evidence evidence);

    /// <summary>Texts for the template to quote.</summary>
    public virtual IReadOnlyDictionary<string, string> Facts(Evidence evidence) => new Dictionary<string, string>();
}
