namespace LeanPolish.Core;

/// <summary>A statement's keys.</summary>
/// <param name="Statement">The same for the same text, whatever its names.</param>
/// <param name="Canonical">
/// The same for the same parsed term. It is the other key if the statement was not parsed.
/// </param>
/// <param name="IsParsed">Whether the parser got through it.</param>
internal readonly record struct StatementKeys(ulong Statement, ulong Canonical, bool IsParsed);

/// <summary>A token's place in a text, and a hash that is the same for tokens that mean the same.</summary>
internal readonly record struct Word(int Start, int End, ulong Meaning);

/// <summary>Works out the keys of one statement after another, on one thread.</summary>
/// <param name="leftOpen">
/// Names whose definitions are left out of the statement key, as a definition that is only <c>sorry</c> is. With the
/// names that a benchmark leaves open, its task has the same key once they are filled in.
/// </param>
internal sealed class StatementReader(IReadOnlySet<string>? leftOpen = null)
{
    private readonly UsedDefinitions used = new();
    private readonly TermParser parser = new();
    private readonly TermKey key = new();
    private readonly NearFeatures features = new();
    private readonly Expressions expressions = new();
    private FileScope scope = new([]);
    private SourceCommand? current;
    private Term? last;
    private Func<SourceCommand, bool>? isSkipped;

    /// <summary>The file's own definitions on which the statement that was read last rests.</summary>
    public IReadOnlyList<SourceCommand> Definitions => used.All.Count == 0 ? [] : used.All.ToArray();

    /// <summary>Whether a definition says nothing yet.</summary>
    public static bool IsLeftOpen(SourceCommand definition) =>
        definition.IsOpen && definition.FilledValue.Contains("sorry", StringComparison.Ordinal);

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
        used.Find(parser.Tokens, declaration.Source, scope, isSkipped ??= IsSkipped);
        renamed = used.AddTo(renamed);
        return last is null
            ? new(renamed, renamed, IsParsed: false)
            : new(renamed, Hash64.Of(key.Of(last, !declaration.IsDefinition), notation), IsParsed: true);
    }

    /// <summary>
    /// A statement's pieces, which last until the next call. The one that was read last is not parsed again.
    /// </summary>
    public Span<uint> PiecesOf(SourceCommand declaration)
    {
        if (current != declaration)
        {
            Read(declaration);
        }

        features.Clear();
        if (last is null)
        {
            features.Add(parser.Tokens);
        }
        else
        {
            features.Add(last);
        }

        foreach (var definition in used.All)
        {
            var isInTerm = last is not null && scope.Unfolded.Contains(definition);
            features.Add(isInTerm ? [] : used.TokensOf(definition));
        }

        return features.Pieces;
    }

    /// <summary>
    /// As <see cref="PiecesOf"/>, for its mathematical expressions. It has none if it was not parsed.
    /// </summary>
    public Span<Expression> ExpressionsOf(SourceCommand declaration)
    {
        if (current != declaration)
        {
            Read(declaration);
        }

        return expressions.Of(last);
    }

    /// <summary>
    /// The tokens of <see cref="SourceCommand.Statement"/> that are neither its own names nor punctuation.
    /// </summary>
    public List<Word> WordsOf(SourceCommand declaration)
    {
        Read(declaration);
        var words = new List<Word>();
        foreach (var token in parser.Tokens)
        {
            var text = declaration.Source.AsSpan(token.Start, token.Length);
            var isBound = token.Renamed != token.Hash && !text.Contains('.');
            var isPunctuation = token.Symbol is { Nesting: not 0 } or { Text: ":" or "," or "∀" or "→" };
            if (!isBound && !isPunctuation)
            {
                var named = token.Kind == TokenKind.Name ? new Constant(text) : token.Symbol?.Constant;
                var start = token.Start - declaration.Start;
                words.Add(new(start, start + token.Length, named?.Stem ?? token.Hash));
            }
        }

        return words;
    }

    private bool IsSkipped(SourceCommand definition) =>
        IsLeftOpen(definition) || leftOpen?.Contains(definition.Name) == true;

    private static ulong RenamedWithoutParse(SourceCommand declaration)
    {
        var tokens = GoalLexer.Split(Comments.Blank(declaration.Signature.ToString()));
        var renamed = RenamedGoal.AsGoal(tokens) is { } goal ? RenamedGoal.Of(goal) : tokens;
        return renamed.Aggregate(0UL, (hash, token) => Hash64.Of(hash, Hash64.Of(token)));
    }
}
