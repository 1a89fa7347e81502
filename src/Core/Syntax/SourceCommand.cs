using System.Collections.Immutable;

namespace LeanPolish.Core;

/// <summary>A command in Lean source, found without Lean. Offsets count the UTF-16 units of <see cref="Source"/>.</summary>
public sealed class SourceCommand
{
    private bool? hasSorry;

    internal SourceCommand(string source, string keyword, int begin, int start)
    {
        (Source, Keyword, Begin, Start) = (source, keyword, begin, start);
        NameStart = NameEnd = SignatureStart = start + keyword.Length;
    }

    public string Source { get; }

    /// <summary>Its first word after any modifiers, such as <c>theorem</c> or <c>open</c>. It may be unknown.</summary>
    public string Keyword { get; }

    /// <summary>Where its doc comment, attributes and modifiers start.</summary>
    public int Begin { get; }

    /// <summary>Where the keyword starts.</summary>
    public int Start { get; }

    /// <summary>Where the binders start, or whatever else follows the keyword and the name.</summary>
    public int SignatureStart { get; internal set; }

    /// <summary>Where a declaration's <c>:=</c>, <c>where</c> or first case starts; <see cref="End"/> if it has none.</summary>
    public int SignatureEnd { get; internal set; } = -1;

    /// <summary>The end of its last token.</summary>
    public int End { get; internal set; }

    /// <summary>The commands in force here, latest first: definitions, notation, <c>open</c>, <c>namespace</c> and <c>variable</c>.</summary>
    public ImmutableStack<SourceCommand> Context { get; internal set; } = [];

    /// <summary>A declaration's name as it is written, without its namespace; empty if it has none.</summary>
    public string Name => field ??= Source[NameStart..NameEnd];

    /// <summary>The namespace that it stands in; empty at the root.</summary>
    public string Namespace { get; internal set; } = "";

    /// <summary>Its attributes and modifiers, as they are written.</summary>
    public string Modifiers => Comments.Blank(Source[Begin..Start]).Trim();

    /// <summary>All of it, from <see cref="Begin"/> to <see cref="End"/>.</summary>
    public string Text => Source[Begin..End];

    /// <summary>The line of the keyword, from 1.</summary>
    public int Line { get; internal set; }

    public bool IsTheorem => Keyword is "theorem" or "lemma" or "example";

    public bool IsDefinition => Keyword is "def" or "abbrev" or "instance";

    public bool IsDeclaration =>
        IsTheorem
        || IsDefinition
        || Keyword
            is "axiom"
                or "opaque"
                or "irreducible_def"
                or "structure"
                or "class"
                or "inductive"
                or "coinductive";

    /// <summary>
    /// Whether its keyword is unknown and it has a theorem's shape, as Compfiles' <c>problem</c> has.
    /// </summary>
    public bool IsCustomDeclaration { get; internal set; }

    /// <summary>Whether it holds for the next command alone, as <c>open Nat in</c> does.</summary>
    public bool IsPrefix => !IsDeclaration && Source.AsSpan(Start..End) is [.., ' ' or '\n', 'i', 'n'];

    /// <summary>The binders and the type.</summary>
    public ReadOnlySpan<char> Signature => Source.AsSpan(SignatureStart..SignatureEnd);

    /// <summary>The text from the keyword to the proof.</summary>
    public string Statement => Source[Start..SignatureEnd].TrimEnd();

    /// <summary>Equal for statements that are written alike, under the same definitions and variables.</summary>
    public string StatementKey
    {
        get
        {
            var context = Context.Where(command => !ContextMerge.IsSetting(command)).Select(command => command.Text);
            return GoalHash.Of(Comments.Blank(string.Join('\n', context.Append(Statement))));
        }
    }

    /// <summary>The proof or the definition, with its <c>:=</c>; empty if there is none.</summary>
    public string Value => Source[SignatureEnd..End];

    /// <summary>The comment right after a definition that is left open. PutnamBench gives its answers there.</summary>
    public string? AnswerInComment
    {
        get
        {
            var after = Source.AsSpan(End).TrimStart();
            var comment = after[..Comments.LengthAt(after)];
            var answer = comment switch
            {
                ['/', '-', '-' or '!', ..] or [] => [],
                ['/', '-', .., '-', '/'] => comment[2..^2],
                _ => comment[2..],
            };
            var isAnswer = !answer.IsWhiteSpace() && !answer.Contains("sorry", StringComparison.Ordinal);
            return isAnswer && IsDefinition && IsOpen ? answer.Trim().ToString() : null;
        }
    }

    /// <summary>As <see cref="Value"/>, with the answer of a <c>solution</c> for its <c>sorry</c>.</summary>
    public string FilledValue =>
        Name.EndsWith("solution", StringComparison.Ordinal) && AnswerInComment is { } answer ? $":= {answer}" : Value;

    /// <summary>Whether the value is left out, or is only <c>sorry</c>.</summary>
    public bool IsOpen =>
        string.Concat(Comments.Blank(Value).Where(c => !char.IsWhiteSpace(c)))
            is ""
                or ":="
                or ":=by"
                or ":=sorry"
                or ":=bysorry"
                or ":=byadmit";

    /// <summary>Whether it is a theorem or a definition that is unfinished, in whole or in part.</summary>
    public bool HasSorry =>
        hasSorry ??= (IsTheorem || IsDefinition) && (IsOpen || Lexemes.NamePartsIn(Value).Any(word => word is "sorry"));

    /// <summary>Where its name starts, or where one could be put.</summary>
    public int NameStart { get; internal set; }

    internal int NameEnd { get; set; }

    /// <summary>What a name that is declared here is called from outside.</summary>
    public string Qualified(string name)
    {
        const string root = "_root_.";
        if (name.StartsWith(root, StringComparison.Ordinal))
        {
            return name[root.Length..];
        }

        return Namespace == "" ? name : $"{Namespace}.{name}";
    }
}
