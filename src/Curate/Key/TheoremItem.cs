using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A theorem with its keys.</summary>
internal sealed class TheoremItem(string corpus, StatedTheorem stated, StatementReader reader, ElaboratedKeyFiles? keys)
    : Item(corpus)
{
    private readonly ulong? elaborated = keys?.Of(stated);

    public StatedTheorem Stated { get; } = stated;

    public StatementKeys Keys { get; } = reader.Read(stated.Command);

    public override Place Place
    {
        get
        {
            var row = Stated.Row;
            var file = row.File ?? Path.GetFileName(row.Origin);
            return field ??= new(Corpus, Stated.Id, file, Stated.Line, Stated.Command.Statement, row.Origin, row.Line);
        }
    }

    public override ulong? KeyAt(LeakageLevel level) =>
        level switch
        {
            LeakageLevel.Statement => Keys.Statement,
            LeakageLevel.Elaborated => elaborated,
            _ => Keys.Canonical,
        };

    public override object IdentityAt(LeakageLevel level) => (Stated.Id, Keys);

    public override Span<uint> PiecesAt(LeakageLevel level, StatementReader reader) => reader.PiecesOf(Stated.Command);
}
