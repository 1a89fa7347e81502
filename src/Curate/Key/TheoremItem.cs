namespace LeanPolish.Curate;

/// <summary>A theorem with its keys.</summary>
internal sealed class TheoremItem(string corpus, StatedTheorem stated, StatementReader reader, ElaboratedKeyFiles? keys)
    : ProblemItem(corpus, stated.Row)
{
    private readonly ulong? elaborated = keys?.Of(stated);

    public StatedTheorem Stated { get; } = stated;

    public StatementKeys Keys { get; } = reader.Read(stated.Command);

    /// <summary>The file's own definitions on which it rests.</summary>
    public IReadOnlyList<SourceCommand> Definitions { get; } = reader.Definitions;

    /// <summary>
    /// Whether the row's id, its words and its file's name are about this theorem, and not a lemma before it.
    /// </summary>
    public bool IsMain { get; init; }

    public override Place Place => field ??= PlaceOf(Stated.Id, Stated.Line, Stated.Command.Statement);

    public override ulong Group => Keys.Canonical;

    protected override string Words =>
        field ??= IsMain && Row.Informal.Length > 0 ? Row.Informal : InformalText.CommentOn(Stated, IsMain);

    protected override IEnumerable<string?> Names =>
        IsMain ? [Stated.Command.Name, Row.Id, Row.File] : [Stated.Command.Name];

    public override ulong? KeyAt(LeakageLevel level) =>
        level switch
        {
            LeakageLevel.Statement => Keys.Statement,
            LeakageLevel.Canonical or LeakageLevel.Near => Keys.Canonical,
            LeakageLevel.Elaborated => elaborated,
            _ => base.KeyAt(level),
        };

    public override object IdentityAt(LeakageLevel level) => (Stated.Id, Keys);

    public override Span<uint> PiecesAt(LeakageLevel level, StatementReader reader) =>
        level == LeakageLevel.Near ? reader.PiecesOf(Stated.Command) : base.PiecesAt(level, reader);
}
