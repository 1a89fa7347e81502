using LeanPolish.Core;

namespace LeanPolish.Curate;

internal enum TokenKind : byte
{
    End,
    Name,
    Numeral,
    Text,

    /// <summary>A dot and a name or number, right after a term.</summary>
    Field,
    Symbol,
    Unknown,
}

/// <summary>A token and its place in the source.</summary>
internal struct Token
{
    public Symbol? Symbol;

    public ulong Hash;

    /// <summary>As <see cref="Hash"/>, until the parser puts a number in place of a bound name.</summary>
    public ulong Renamed;
    public int Start;
    public int Length;
    public TokenKind Kind;
    public bool FollowsSpace;
}

/// <summary>Cuts a statement into tokens as Lean does: a name or the longest symbol, whichever is longer.</summary>
internal static class StatementLexer
{
    /// <summary>Fills the buffer, growing it if need be, and returns the number of tokens before the last, which is an end.</summary>
    public static int Split(string source, Range range, ref Token[] tokens)
    {
        var (at, length) = range.GetOffsetAndLength(source.Length);
        var text = source.AsSpan(0, at + length);
        for (var count = 0; ; count++)
        {
            var start = SkipSpace(text, at);
            if (count + 2 >= tokens.Length)
            {
                Array.Resize(ref tokens, 2 * (count + 2));
            }

            ref var token = ref tokens[count];
            token = new() { Start = start, FollowsSpace = start > at };
            if (start >= text.Length)
            {
                tokens[count + 1] = token;
                return count;
            }

            Read(text[start..], ref token);
            token.Renamed = token.Hash;
            at = start + token.Length;
        }
    }

    private static int SkipSpace(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length)
        {
            var c = text[at];
            if (c is ' ' or '\n' or '\t' or '\r' or '\u00A0')
            {
                at++;
            }
            else if (c is '-' or '/' && Comments.LengthAt(text[at..]) is > 0 and var comment)
            {
                at += comment;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    private static void Read(ReadOnlySpan<char> text, ref Token token)
    {
        (token.Kind, token.Length) = text[0] switch
        {
            >= '0' and <= '9' => (TokenKind.Numeral, NumeralLength(text)),
            '"' => (TokenKind.Text, StringLength(text)),
            '\'' when text is [_, not '\'', '\'', ..] => (TokenKind.Text, 3),
            '.' when !token.FollowsSpace && FieldLength(text[1..]) is > 0 and var field => (TokenKind.Field, field + 1),
            _ => (TokenKind.Name, NameLength(text)),
        };
        if (token.Kind == TokenKind.Name && Notation.Match(text, token.Length, out var length) is { } symbol)
        {
            (token.Kind, token.Symbol, token.Length, token.Hash) = (TokenKind.Symbol, symbol, length, symbol.Spelling);
            return;
        }

        if (token.Length == 0)
        {
            (token.Kind, token.Length) = (TokenKind.Unknown, 1);
        }

        token.Hash = Hash64.Of(text[..token.Length]);
    }

    private static int FieldLength(ReadOnlySpan<char> text) =>
        Digits(text, 0) is > 0 and var index ? index : PartLength(text);

    private static int NameLength(ReadOnlySpan<char> text)
    {
        var length = PartLength(text);
        while (length > 0 && text[length..] is ['.', .. var rest] && PartLength(rest) is > 0 and var part)
        {
            length += part + 1;
        }

        return length;
    }

    private static int PartLength(ReadOnlySpan<char> text)
    {
        if (text is ['«', ..])
        {
            return text.IndexOf('»') + 1;
        }

        var length = text.Length > 0 && IsLetter(text[0]) ? 1 : 0;
        while (length > 0 && length < text.Length && (IsLetter(text[length]) || IsLetterLater(text[length])))
        {
            length++;
        }

        return length;
    }

    /// <summary>Lean's own letters, which leave out λ, Π and Σ. The surrogates are those of 𝓝 and its like.</summary>
    private static bool IsLetter(char c) =>
        c < 128
            ? char.IsAsciiLetter(c) || c == '_'
            : c
                is (>= 'α' and <= 'ϻ' and not 'λ')
                    or (>= 'Α' and <= 'Ω' and not ('Π' or 'Σ'))
                    or (>= '\u2100' and <= '\u214F')
                    or (>= '\u1F00' and <= '\u1FFE')
                    or (>= 'À' and <= 'ſ' and not ('×' or '÷'))
                    or '\uD835'
                    or (>= '\uDC9C' and <= '\uDD9F');

    private static bool IsLetterLater(char c) =>
        c < 128
            ? char.IsAsciiDigit(c) || c is '\'' or '!' or '?'
            : c is (>= '₀' and <= '₉') or (>= 'ₐ' and <= 'ₜ') or (>= 'ᵢ' and <= 'ᵪ') or 'ⱼ';

    private static int NumeralLength(ReadOnlySpan<char> text)
    {
        if (text is ['0', 'x' or 'b' or 'o', ..])
        {
            return 1 + PartLength(text[1..]);
        }

        var end = Digits(text, 0);
        end = text[end..] is ['.', >= '0' and <= '9', ..] ? Digits(text, end + 1) : end;
        return text[end..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => Digits(text, end + 1),
            ['e' or 'E', '-' or '+', >= '0' and <= '9', ..] => Digits(text, end + 2),
            _ => end,
        };
    }

    private static int Digits(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int StringLength(ReadOnlySpan<char> text)
    {
        var at = 1;
        while (at < text.Length && text[at] != '"')
        {
            at += text[at] == '\\' ? 2 : 1;
        }

        return Math.Min(at + 1, text.Length);
    }
}
