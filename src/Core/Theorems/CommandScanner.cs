using System.Buffers;
using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>Cuts Lean source at the keywords that start commands. They are reserved, so no layout is needed.</summary>
internal struct CommandScanner(string text)
{
    private static readonly SearchValues<char> AfterName = SearchValues.Create(" \t\r\n:({[⦃");

    private int at;
    private int line = 1;
    private int counted;
    private int depth;
    private int lets;
    private bool inCases;

    public static string? KeywordOf(ReadOnlySpan<char> word) =>
        word switch
        {
            "theorem" => "theorem",
            "lemma" => "lemma",
            "open" => "open",
            "import" => "import",
            "set_option" => "set_option",
            "example" or "def" or "abbrev" or "instance" or "axiom" or "opaque" => word.ToString(),
            "structure" or "class" or "inductive" or "mutual" or "attribute" or "universe" => word.ToString(),
            "namespace" or "section" or "end" or "variable" or "macro" or "macro_rules" or "syntax" => word.ToString(),
            "notation" or "infix" or "infixl" or "infixr" or "prefix" or "postfix" => word.ToString(),
            "noncomputable" or "private" or "protected" or "public" or "nonrec" or "local" => word.ToString(),
            "include" or "omit" => word.ToString(),
            "#check" or "#eval" or "#print" or "#exit" or "#align" => word.ToString(),
            _ => null,
        };

    /// <summary>The length of the name, dots included, with which the text starts.</summary>
    public static int WordLength(ReadOnlySpan<char> text)
    {
        var length = text is ['#', ..] ? 1 : 0;
        while (length < text.Length && IsInWord(text[length]))
        {
            length++;
        }

        return length;
    }

    public SourceCommand? Next()
    {
        var keyword = Scan(null);
        if (keyword is null)
        {
            return null;
        }

        (line, counted) = (line + text.AsSpan(counted..at).Count('\n'), at);
        var command = new SourceCommand(text, keyword, at) { Line = line };
        at += keyword.Length;
        ReadName(command);
        (depth, lets, inCases, command.End) = (0, 0, false, at);
        Scan(command);
        command.SignatureEnd = command.SignatureEnd < 0 ? command.End : command.SignatureEnd;
        return command;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInWord(char c) =>
        c < 128
            ? char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '\'' or '!' or '?'
            : char.IsLetter(c) || c is >= '₀' and <= '₉';

    private static bool IsNamed(SourceCommand command) =>
        command.Keyword is "theorem" or "lemma" or "axiom" or "opaque" or "structure" or "class" or "inductive"
        || command.IsDefinition;

    private void ReadName(SourceCommand command)
    {
        if (!IsNamed(command))
        {
            return;
        }

        var rest = text.AsSpan(at).TrimStart();
        var length = rest is ['«', ..] ? rest.IndexOf('»') + 1 : rest.IndexOfAny(AfterName);
        var name = rest[..(length < 0 ? rest.Length : length)];
        var start = text.Length - rest.Length;
        var universes = name is [.., '.'] ? rest[name.Length..].IndexOf('}') + 1 : 0;
        (command.NameStart, command.NameEnd) = (start, start + name.TrimEnd('.').Length);
        at = command.SignatureStart = start + name.Length + universes;
    }

    /// <summary>Moves to the next command and returns its keyword, noting on the way where the current one ends.</summary>
    private string? Scan(SourceCommand? current)
    {
        var end = at;
        var keyword = default(string);
        while (keyword is null)
        {
            var (plain, nesting) = PlainText.Measure(text.AsSpan(at));
            var trimmed = text.AsSpan(at, plain).TrimEnd().Length;
            end = trimmed > 0 ? at + trimmed : end;
            at += plain;
            depth += nesting;
            if (at >= text.Length)
            {
                break;
            }

            var c = text[at];
            if (c is '-' or '/' && Comments.LengthAt(text.AsSpan(at)) is > 0 and var comment)
            {
                at += comment;
            }
            else if (c == '@' && text.AsSpan(at).StartsWith("@["))
            {
                at += text.AsSpan(at).IndexOf(']') is >= 0 and var close ? close + 1 : 2;
            }
            else
            {
                keyword = IsInWord(c) || c == '#' ? Word(current) : Symbol(current);
                end = keyword is null ? at : end;
            }
        }

        current?.End = end;
        return keyword;
    }

    private string? Word(SourceCommand? current)
    {
        var word = text.AsSpan(at, WordLength(text.AsSpan(at)));
        if (at > 0 && IsInWord(text[at - 1]))
        {
            at += word.Length;
            return null;
        }

        if (word.Length > 2 && KeywordOf(word) is { } keyword && StartsCommand(keyword, current))
        {
            return keyword;
        }

        if (word.Length > 2 && depth == 0 && current is { SignatureEnd: < 0 })
        {
            lets += word is "let" or "have" or "letI" or "haveI" ? 1 : 0;
            inCases |= word is "match" or "fun";
            current.SignatureEnd = word is "where" ? at : -1;
        }

        at += text.AsSpan(at) is ['\'', not '\'', '\'', ..] ? 3 : word.Length;
        return null;
    }

    private string? Symbol(SourceCommand? current)
    {
        var rest = text.AsSpan(at);
        var inSignature = depth == 0 && current is { SignatureEnd: < 0 };
        switch (rest[0])
        {
            case '"':
                at += StringLength(rest) - 1;
                break;
            case '«':
                at += Math.Max(0, rest.IndexOf('»'));
                break;

            // A `let` in the statement brings a `:=` that does not start the proof.
            case ':' when inSignature && rest is [_, '=', ..] && --lets < 0:
            case '|' when inSignature && !inCases && StartsCase(rest):
                current!.SignatureEnd = at;
                break;
        }

        at++;
        return null;
    }

    private static int StringLength(ReadOnlySpan<char> rest)
    {
        for (var length = 1; length < rest.Length; length += rest[length] == '\\' ? 2 : 1)
        {
            if (rest[length] == '"')
            {
                return length + 1;
            }
        }

        return 1;
    }

    private readonly bool StartsCase(ReadOnlySpan<char> rest)
    {
        var ownLine = rest.IndexOf('\n') is >= 0 and var end ? rest[..end] : rest;
        return ownLine is [_, ' ', ..] && ownLine.Contains("=>", StringComparison.Ordinal) && IsFirstOnLine();
    }

    private readonly bool IsFirstOnLine() => text.AsSpan(0, at).TrimEnd(" \t") is [] or [.., '\n'];

    private readonly bool StartsCommand(string keyword, SourceCommand? current)
    {
        if (
            current is null
            || keyword is "theorem" or "lemma" or "example" or "def" or "abbrev"
            || at == 0
            || text[at - 1] == '\n'
        )
        {
            return true;
        }

        // A proof may open a namespace or set an option, and a list of attributes may name `instance`.
        var inDeclaration = current.IsTheorem || current.IsDefinition;
        var startsAnew = IsFirstOnLine() || (depth == 0 && text.AsSpan(0, at).TrimEnd() is [.., ']'] or [.., '-', '/']);
        return inDeclaration ? keyword is not ("open" or "set_option") && startsAnew : depth == 0;
    }
}
