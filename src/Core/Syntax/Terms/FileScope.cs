using System.Collections.Immutable;

namespace LeanPolish.Core;

/// <summary>What the commands before a statement do to its meaning.</summary>
internal sealed class FileScope
{
    // Terms are walked by recursion, and definitions that use each other twice over would grow without bound.
    private const int MostSteps = 6000;
    private const int MostUnfoldings = 16;

    private readonly List<SourceCommand> definitions = [];
    private readonly List<SourceCommand> notations = [];
    private readonly FileScope root;
    private readonly int unfoldings;
    private int steps;

    public FileScope(ImmutableStack<SourceCommand> context, FileScope? user = null)
    {
        (Context, root, unfoldings) = (context, user?.root ?? this, user?.unfoldings + 1 ?? 0);
        foreach (var command in context)
        {
            Add(command);
        }

        Variables.Reverse();
    }

    public ImmutableStack<SourceCommand> Context { get; }

    /// <summary>The opened namespaces, as bits of <see cref="KnownNames"/>.</summary>
    public ulong Opened { get; private set; }

    /// <summary>The <c>variable</c> commands, in order.</summary>
    public List<SourceCommand> Variables { get; } = [];

    /// <summary>Whether <c>include</c> or <c>omit</c> changes which variables a theorem takes.</summary>
    public bool ChoosesVariables { get; private set; }

    public bool IsExhausted => root.steps > MostSteps;

    public bool HasDefinitions => definitions.Count > 0;

    /// <summary>The definitions whose values are part of the statement's term.</summary>
    public HashSet<SourceCommand> Unfolded { get; } = [];

    public void StartStatement()
    {
        steps = 0;
        Unfolded.Clear();
    }

    /// <summary>Counts a step of parsing, and says whether there is room for it.</summary>
    public bool Spend() => ++root.steps <= MostSteps;

    /// <summary>What the file's own definition of this name stands for; null if it has none.</summary>
    public Term? Definition(ReadOnlySpan<char> name) => Find(name) is { } definition ? Unfold(definition) : null;

    public SourceCommand? Find(ReadOnlySpan<char> name)
    {
        foreach (var definition in definitions)
        {
            var isQualified = name.EndsWith(definition.Name) && name[..^definition.Name.Length] is [.., '.'];
            if (name.SequenceEqual(definition.Name) || (isQualified && IsInNamespace(definition, name)))
            {
                return definition;
            }
        }

        return null;
    }

    /// <summary>A hash of the file's own notation that the text may use; 0 if there is none.</summary>
    public ulong NotationIn(ReadOnlySpan<char> text)
    {
        var hash = 0UL;
        foreach (var notation in notations)
        {
            var quoted = notation.Source[notation.Start..notation.End].Split('"');
            var isUsed = quoted.Length < 3 || text.Contains(quoted[1].Trim(), StringComparison.Ordinal);
            hash = isUsed ? Hash64.Of(hash, Spelling(notation)) : hash;
        }

        return hash;
    }

    private static bool IsInNamespace(SourceCommand definition, ReadOnlySpan<char> name)
    {
        var space = definition.Context.FirstOrDefault(command => command.Keyword == "namespace");
        return space is not null && name[..^(definition.Name.Length + 1)].EndsWith(space.Signature.Trim());
    }

    private void Add(SourceCommand command)
    {
        switch (command.Keyword)
        {
            case "open" or "namespace":
                Open(command.Signature);
                break;
            case "variable":
                Variables.Add(command);
                break;
            case "include" or "omit":
                ChoosesVariables = true;
                break;
            case "notation" or "infix" or "infixl" or "infixr" or "prefix" or "postfix" or "macro" or "macro_rules":
                notations.Add(command);
                break;
            case var _ when command.Name.Length > 0:
                definitions.Add(command);
                break;
        }
    }

    private void Open(ReadOnlySpan<char> names)
    {
        foreach (var range in names.SplitAny(" \n"))
        {
            if (names[range] is "scoped" or "hiding" or "renaming" or ['-', '-', ..])
            {
                break;
            }

            Opened |= names[range].IsEmpty ? 0 : KnownNames.BitOf(names[range]);
        }
    }

    /// <summary>A definition that cannot be unfolded, such as a recursive one, stands for its own text.</summary>
    private Term Unfold(SourceCommand definition)
    {
        if (unfoldings >= MostUnfoldings)
        {
            root.steps = MostSteps + 1;
        }

        if (!Spend())
        {
            return Term.Hole;
        }

        var scope = new FileScope(definition.Context, this);
        var parser = new TermParser();
        parser.Reset(scope);
        var isPlain =
            (definition.Keyword is "def" or "abbrev" || definition.IsCustomDeclaration) && scope.Variables.Count == 0;
        var value = isPlain ? parser.Unfolded(definition) : null;
        var name = Hash64.Of(definition.Name);
        var notation = scope.NotationIn(definition.Source.AsSpan(definition.Start..definition.End));
        var isRecursive = parser.Tokens.ToArray().Any(token => token.Hash == name);
        if (value is null || parser.Failed || isRecursive || notation != 0)
        {
            return new Constant(Hash64.Of(scope.Spelling(definition), notation), name);
        }

        root.Unfolded.Add(definition);

        // Two answers that are left open are not known to be the same one.
        return definition.FilledValue.Contains("sorry", StringComparison.Ordinal)
            ? parser.Terms.Apply(new Constant(definition.Name), value)
            : value;
    }

    /// <summary>A hash of a command's tokens, and of the definitions and variables that it may rest on.</summary>
    private ulong Spelling(SourceCommand command)
    {
        Token[] tokens = [];
        var count = StatementLexer.Split(command.Source, command.SignatureStart..command.End, ref tokens);
        var hash = Variables.Aggregate(0UL, (sum, variable) => Hash64.Of(sum, Hash64.Of(variable.Signature)));
        foreach (var token in tokens.AsSpan(0, count))
        {
            var text = command.Source.AsSpan(token.Start, token.Length);
            var used = token.Kind == TokenKind.Name ? Definition(text) : null;
            var own = token.Kind == TokenKind.Name ? KnownNames.Resolve(token.Hash, Opened).Label : token.Hash;
            hash = Hash64.Of(hash, used is null ? own : new TermKey().Of(used, isProposition: false));
        }

        return Hash64.Of(hash, Hash64.Of(command.Name));
    }
}
