namespace LeanPolish.Core;

/// <summary>The file's own definitions on which a statement rests. They are part of what it says.</summary>
internal sealed class UsedDefinitions
{
    // A statement in a large library can reach most of its file.
    private const int Most = 100;

    private readonly Dictionary<SourceCommand, Token[]> tokensOf = [];

    /// <summary>Those of the statement that was read last, each once.</summary>
    public List<SourceCommand> All { get; } = [];

    /// <param name="statement">A statement's tokens.</param>
    /// <param name="source">Their text.</param>
    /// <param name="scope">What is defined before it.</param>
    /// <param name="isSkipped">Picks the definitions that do not count, nor what only they use.</param>
    public void Find(ReadOnlySpan<Token> statement, string source, FileScope scope, Func<SourceCommand, bool> isSkipped)
    {
        All.Clear();
        if (!scope.HasDefinitions)
        {
            return;
        }

        tokensOf.Clear();
        Add(statement, source, scope, isSkipped);
        for (var at = 0; at < All.Count; at++)
        {
            var text = $"{All[at].Signature}\n{All[at].FilledValue}";
            Token[] tokens = [];
            var count = StatementLexer.Split(text, .., ref tokens);
            tokensOf[All[at]] = tokens[..count];
            Add(tokensOf[All[at]], text, scope, isSkipped);
        }
    }

    public Token[] TokensOf(SourceCommand definition) => tokensOf[definition];

    /// <summary>Mixes the definitions, as they are written, into a statement's key.</summary>
    public ulong AddTo(ulong key)
    {
        foreach (var definition in All)
        {
            key = tokensOf[definition].Aggregate(key, (hash, token) => Hash64.Of(hash, token.Hash));
        }

        return key;
    }

    private void Add(ReadOnlySpan<Token> tokens, string source, FileScope scope, Func<SourceCommand, bool> isSkipped)
    {
        foreach (var token in tokens)
        {
            var name = token.Kind == TokenKind.Name ? source.AsSpan(token.Start, token.Length) : [];
            var owner = name[..Math.Max(0, name.IndexOf('.'))];
            var definition = scope.Find(name) ?? scope.Find(owner);
            if (definition is not null && All.Count < Most && !All.Contains(definition) && !isSkipped(definition))
            {
                All.Add(definition);
            }
        }
    }
}
