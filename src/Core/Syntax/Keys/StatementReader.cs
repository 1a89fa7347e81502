namespace LeanPolish.Core;

/// <summary>A statement's keys.</summary>
/// <param name="Statement">The same for the same text, whatever its names.</param>
/// <param name="Canonical">The same for the same parsed term. It is the other key if the statement was not parsed.</param>
/// <param name="IsParsed">Whether the parser got through it.</param>
public readonly record struct StatementKeys(ulong Statement, ulong Canonical, bool IsParsed);

/// <summary>Works out the keys of one statement after another, on one thread.</summary>
public sealed class StatementReader
{
    private readonly TermParser parser = new();
    private readonly TermKey key = new();
    private readonly NearFeatures features = new();
    private FileScope scope = new([]);
    private SourceCommand? current;
    private Term? last;

    /// <summary>Where a statement's tokens are.</summary>
    public static IEnumerable<Range> TokensOf(string text)
    {
        Token[] tokens = [];
        var count = StatementLexer.Split(text, .., ref tokens);
        return tokens.Take(count).Select(token => token.Start..(token.Start + token.Length));
    }

    public StatementKeys Read(SourceCommand declaration)
    {
        scope = scope.Context == declaration.Context ? scope : new(declaration.Context);
        current = declaration;
        scope.StartStatement();
        parser.Reset(scope);
        var term = parser.Statement(declaration);
        var notation = scope.NotationIn(declaration.Signature);
        last = parser.Failed || scope.IsExhausted ? null : term;
        var renamed = parser.HasRenamedKey && !scope.IsExhausted ? parser.RenamedKey : RenamedWithoutParse(declaration);
        return last is null
            ? new(renamed, renamed, IsParsed: false)
            : new(renamed, Hash64.Of(key.Of(last, declaration.IsTheorem), notation), IsParsed: true);
    }

    /// <summary>A statement's pieces, which last until the next call. The one that was read last is not parsed again.</summary>
    public Span<uint> PiecesOf(SourceCommand declaration)
    {
        if (current != declaration)
        {
            Read(declaration);
        }

        return last is null ? features.Of(parser.Tokens) : features.Of(last);
    }

    private static ulong RenamedWithoutParse(SourceCommand declaration)
    {
        var tokens = GoalLexer.Split(Comments.Blank(declaration.Signature.ToString()));
        var renamed = RenamedGoal.AsGoal(tokens) is { } goal ? RenamedGoal.Of(goal) : tokens;
        return renamed.Aggregate(0UL, (hash, token) => Hash64.Of(hash, Hash64.Of(token)));
    }
}
