namespace LeanPolish.Core;

/// <summary>A statement's keys.</summary>
/// <param name="Statement">The same for the same text, whatever its names.</param>
/// <param name="Canonical">The same for the same parsed term. It is the other key if the statement was not parsed.</param>
/// <param name="IsParsed">Whether the parser got through it.</param>
public readonly record struct StatementKeys(ulong Statement, ulong Canonical, bool IsParsed);

/// <summary>Works out the keys of one statement after another, on one thread.</summary>
/// <param name="leftOpen">
/// Names whose definitions are left out of the statement key, as a definition that is only <c>sorry</c> is. With the
/// names that a benchmark leaves open, its task has the same key once they are filled in.
/// </param>
public sealed class StatementReader(IReadOnlySet<string>? leftOpen = null)
{
    private readonly UsedDefinitions used = new();
    private readonly TermParser parser = new();
    private readonly TermKey key = new();
    private readonly NearFeatures features = new();
    private FileScope scope = new([]);
    private SourceCommand? current;
    private Term? last;
    private Func<SourceCommand, bool>? isSkipped;

    /// <summary>The file's own definitions on which the statement that was read last rests.</summary>
    public IReadOnlyList<SourceCommand> Definitions => used.All.Count == 0 ? [] : used.All.ToArray();

    /// <summary>Whether a definition says nothing yet.</summary>
    public static bool IsLeftOpen(SourceCommand definition) =>
        definition.IsOpen && definition.FilledValue.Contains("sorry", StringComparison.Ordinal);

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
        used.Find(parser.Tokens, declaration.Source, scope, isSkipped ??= IsSkipped);
        renamed = used.AddTo(renamed);
        return last is null
            ? new(renamed, renamed, IsParsed: false)
            : new(renamed, Hash64.Of(key.Of(last, !declaration.IsDefinition), notation), IsParsed: true);
    }

    /// <summary>A statement's pieces, which last until the next call. The one that was read last is not parsed again.</summary>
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

    private bool IsSkipped(SourceCommand definition) =>
        IsLeftOpen(definition) || leftOpen?.Contains(definition.Name) == true;

    private static ulong RenamedWithoutParse(SourceCommand declaration)
    {
        var tokens = GoalLexer.Split(Comments.Blank(declaration.Signature.ToString()));
        var renamed = RenamedGoal.AsGoal(tokens) is { } goal ? RenamedGoal.Of(goal) : tokens;
        return renamed.Aggregate(0UL, (hash, token) => Hash64.Of(hash, Hash64.Of(token)));
    }
}
