using System.Collections.Immutable;

namespace LeanPolish.Core;

/// <summary>The declarations of a Lean text, and what is in force at each, read without Lean.</summary>
internal sealed class LeanOutline
{
    private readonly List<SourceCommand> commands = [];
    private readonly List<SourceCommand> declarations = [];
    private ImmutableStack<SourceCommand> sections = [];

    private LeanOutline(ImmutableStack<SourceCommand> context) => Context = context;

    /// <summary>Every command, known or not, in order. Only comments lie between them.</summary>
    public IReadOnlyList<SourceCommand> Commands => commands;

    /// <summary>Theorems, lemmas, examples, definitions, abbreviations and instances, in order.</summary>
    public IReadOnlyList<SourceCommand> Declarations => declarations;

    /// <summary>What is in force at the end of the text.</summary>
    public ImmutableStack<SourceCommand> Context { get; private set; }

    private string Namespace { get; set; } = "";

    /// <summary>
    /// What there is to prove: the theorems, and each definition that is left open and that nothing later uses.
    /// In a text without any of these, the last definition if tactics give it.
    /// </summary>
    public IReadOnlyList<SourceCommand> Problems
    {
        get
        {
            if (declarations.TrueForAll(declaration => declaration.IsTheorem))
            {
                return declarations;
            }

            var problems = declarations.FindAll(found => found.IsTheorem || (found.IsOpen && !IsUsedLater(found)));
            var lastIsProved = Lexemes.FirstWord(declarations[^1].Value.TrimStart(':', '=')) is "by";
            return problems.Count == 0 && lastIsProved ? [declarations[^1]] : problems;
        }
    }

    /// <param name="text">Lean source.</param>
    /// <param name="header">The outline of what stands before it, if that is kept apart.</param>
    public static LeanOutline Of(string text, LeanOutline? header = null)
    {
        var outline = new LeanOutline(header?.Context ?? []);
        var scanner = new CommandScanner(text);
        var forOneCommand = default(ImmutableStack<SourceCommand>);
        while (scanner.Next() is { } command)
        {
            command.Context = forOneCommand ?? outline.Context;
            command.Namespace = outline.Namespace;
            outline.commands.Add(command);
            if (command.IsPrefix)
            {
                forOneCommand = command.Context.Push(command);
                continue;
            }

            forOneCommand = null;
            outline.Add(command);
        }

        return outline;
    }

    /// <summary>Whether the first thing after any comments is known to be a command.</summary>
    internal static bool StartsWithCommand(string text)
    {
        var word = CommandHead.WordAt(text, CommandHead.PastModifiers(text, 0));
        return word is "prelude" or "module" || Keywords.Command(word) is not null;
    }

    private bool IsUsedLater(SourceCommand definition)
    {
        if (definition.Name.Length == 0)
        {
            return definition != declarations[^1];
        }

        var rest = definition.Source.AsSpan(definition.End);
        while (rest.IndexOf(definition.Name) is >= 0 and var at)
        {
            rest = rest[(at + definition.Name.Length)..];
            if (rest is ['.', ..] || Lexemes.WordLength(rest) == 0)
            {
                return definition != declarations[^1];
            }
        }

        return false;
    }

    private void Add(SourceCommand command)
    {
        if (command.IsTheorem)
        {
            declarations.Add(command);
            return;
        }

        if (command.IsDefinition)
        {
            declarations.Add(command);
        }

        if (command.Keyword is "namespace" or "section" or "mutual")
        {
            sections = sections.Push(command);
        }

        if (command.Keyword == "namespace")
        {
            Namespace = command.Qualified(ScopeName(command));
        }

        if (command.Keyword == "end")
        {
            Close(ScopeName(command).Split('.').Length);
        }
        else if (command.Keyword is "open" or "namespace" or "variable" or "include" or "omit" || Outlives(command))
        {
            Context = Context.Push(command);
        }
    }

    /// <summary>Each part of a dotted name is a scope of its own, so one <c>end</c> may close several.</summary>
    private void Close(int scopes)
    {
        while (scopes > 0 && !sections.IsEmpty)
        {
            sections = sections.Pop(out var section);
            Context = Without(section);
            Namespace = section.Namespace;
            scopes -= ScopeName(section).Split('.').Length;
        }
    }

    private static string ScopeName(SourceCommand command) => Comments.Blank(command.Signature.ToString()).Trim();

    private static bool Outlives(SourceCommand command) =>
        (command.IsDeclaration && !command.IsTheorem)
        || command.IsCustomDeclaration
        || command.Keyword is "notation" or "infix" or "infixl" or "infixr" or "prefix" or "postfix"
        || command.Keyword is "macro" or "macro_rules" or "syntax" or "universe";

    /// <summary>The context from before the section, with what the section defined.</summary>
    private ImmutableStack<SourceCommand> Without(SourceCommand section) =>
        Context
            .TakeWhile(command => command.Source == section.Source && command.Start >= section.Start)
            .Where(Outlives)
            .Reverse()
            .Aggregate(section.Context, (context, command) => context.Push(command));
}
