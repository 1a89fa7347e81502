namespace LeanPolish.Curate;

/// <summary>
/// A problem as it is put in words, and as it is named. A <see cref="TheoremItem"/> has its Lean too.
/// </summary>
internal class ProblemItem(string corpus, TheoremRow row) : Item(corpus)
{
    // A title stands at the start, and a later mention may be of another problem.
    private const int TitleLength = 60;

    private (InformalText? Text, bool IsRead) informal;
    private (string? Problem, bool IsRead) cited;

    /// <summary>Whether the row only holds it, and is about another.</summary>
    public bool IsQuoted { get; init; }

    public override Place Place =>
        field ??= PlaceOf(Row.Id ?? $"{Path.GetFileName(Row.Origin)}:{Row.Line}", Row.Line, Words);

    protected TheoremRow Row { get; } = row;

    protected virtual string Words => Row.Informal;

    protected virtual IEnumerable<string?> Names => [Row.Id];

    private InformalText? Informal =>
        informal.IsRead ? informal.Text : (informal = (InformalText.Of(Words), true)).Text;

    private string? Cited => cited.IsRead ? cited.Problem : (cited = (FindCitation(), true)).Problem;

    public override Place PlaceAt(LeakageLevel level) =>
        level == LeakageLevel.Informal ? Place with { Text = Informal!.Text } : Place;

    public override ulong? KeyAt(LeakageLevel level) =>
        level switch
        {
            LeakageLevel.Informal => Informal?.Key,
            LeakageLevel.Source => Cited is { } problem ? Hash64.Of(problem) : null,
            _ => null,
        };

    public override string ShownKeyAt(LeakageLevel level) =>
        level == LeakageLevel.Source ? Cited! : base.ShownKeyAt(level);

    /// <summary>What rows that are about the same problem share.</summary>
    public virtual ulong Group => KeyAt(LeakageLevel.Informal) ?? Hash64.Of(Words);

    public override object IdentityAt(LeakageLevel level) => (Row.Id, Group);

    public override Span<uint> PiecesAt(LeakageLevel level, StatementReader reader) => Informal!.Pieces;

    protected Place PlaceOf(string id, long line, string text) =>
        new(Corpus, id, Row.File ?? Path.GetFileName(Row.Origin), line, text, Row.Origin, Row.Line);

    private string? FindCitation() =>
        Names.Select(name => CitedProblem.In(name)).FirstOrDefault(problem => problem is not null)
        ?? CitedProblem.In(Words.AsSpan(0, Math.Min(Words.Length, TitleLength)));
}
