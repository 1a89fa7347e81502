using System.Collections.Immutable;

namespace LeanPolish.Core;

/// <summary>A command in Lean source, found without Lean. Offsets count the UTF-16 units of <see cref="Source"/>.</summary>
public sealed class SourceCommand
{
    internal SourceCommand(string source, string keyword, int start) =>
        (Source, Keyword, Start, NameStart, SignatureStart) = (source, keyword, start, start, start + keyword.Length);

    public string Source { get; }

    /// <summary>Such as <c>theorem</c>, <c>def</c> or <c>open</c>.</summary>
    public string Keyword { get; }

    /// <summary>Where the keyword starts; attributes and modifiers lie before it.</summary>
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
    public string Name => field ??= NameStart == Start ? "" : Source[NameStart..NameEnd];

    /// <summary>The line of the keyword, from 1.</summary>
    public int Line { get; internal set; }

    public bool IsTheorem => Keyword is "theorem" or "lemma" or "example";

    public bool IsDefinition => Keyword is "def" or "abbrev" or "instance";

    /// <summary>The binders and the type.</summary>
    public ReadOnlySpan<char> Signature => Source.AsSpan(SignatureStart..SignatureEnd);

    /// <summary>The text from the keyword to the proof.</summary>
    public string Statement => Source[Start..SignatureEnd].TrimEnd();

    /// <summary>The proof or the definition, with its <c>:=</c>; empty if there is none.</summary>
    public string Value => Source[SignatureEnd..End];

    /// <summary>As <see cref="Value"/>. PutnamBench writes <c>sorry</c> for an answer, and the answer in a comment below.</summary>
    public string FilledValue
    {
        get
        {
            var after = Source.AsSpan(End).TrimStart();
            if (!Name.EndsWith("solution", StringComparison.Ordinal) || !after.StartsWith("--") || !IsOpen)
            {
                return Value;
            }

            return $":= {after[2..Comments.LengthAt(after)].Trim()}";
        }
    }

    /// <summary>Whether the value is left out, or is only <c>sorry</c>.</summary>
    public bool IsOpen =>
        string.Concat(Comments.Strip(Value).Where(c => !char.IsWhiteSpace(c)))
            is ""
                or ":="
                or ":=by"
                or ":=sorry"
                or ":=bysorry"
                or ":=byadmit";

    internal int NameStart { get; set; }

    internal int NameEnd { get; set; }
}
