using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>Cuts a statement into tokens as Lean does: a name or the longest symbol, whichever is longer.</summary>
internal static class StatementLexer
{
    private static readonly CharKind[] Kinds = Classify();

    // Most tokens are one character long. Looking them up avoids branches on their kind, which cannot be predicted.
    private static readonly LoneToken[] LoneTokens = [default, .. LoneChars().Select(LoneTokenOf)];
    private static readonly ushort[] LoneTokenNumbers = NumberLoneTokens();

    private enum CharKind : byte
    {
        Other,
        Space,

        /// <summary>May start a comment, a string, a field or a quoted name.</summary>
        Special,

        // These may go on a name.
        Later,
        Digit,
        Letter,
    }

    /// <summary>
    /// Fills the buffer, growing it if need be, and returns the number of tokens before the last, which is an end.
    /// </summary>
    public static int Split(string source, Range range, ref Token[] tokens)
    {
        var (at, length) = range.GetOffsetAndLength(source.Length);
        var text = source.AsSpan(0, at + length);
        var (count, end) = (0, at);
        while (true)
        {
            if (count + 2 >= tokens.Length)
            {
                Array.Resize(ref tokens, 2 * (count + 2));
            }

            if (at >= text.Length)
            {
                tokens[count] = tokens[count + 1] = new() { Start = at, FollowsSpace = at > end };
                return count;
            }

            ref var token = ref tokens[count];
            ref readonly var lone = ref LoneTokens[LoneTokenNumbers[text[at]]];
            var next = at + 1 < text.Length ? text[at + 1] : '\n';
            if ((lone.EndedBy & BitOf(Kinds[next])) != 0)
            {
                token = lone.Token;
                (token.Start, token.FollowsSpace) = (at, at > end);
                end = at + 1;
            }
            else if (BlankLength(text[at..]) is > 0 and var blank)
            {
                at += blank;
                continue;
            }
            else
            {
                (token.Start, token.FollowsSpace) = (at, at > end);
                Read(text[at..], ref token);
                end = at + token.Length;
                next = end < text.Length ? text[end] : '\n';
            }

            // One space mostly follows, and passing it here saves a branch that is hard to predict.
            at = end + (next == ' ' ? 1 : 0);
            count++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BitOf(CharKind kind) => 1 << (int)kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlankLength(ReadOnlySpan<char> text) =>
        Kinds[text[0]] switch
        {
            CharKind.Space => 1,
            CharKind.Special => Comments.LengthAt(text),
            _ => 0,
        };

    private static IEnumerable<char> LoneChars() =>
        Enumerable
            .Range('!', '~' - '!' + 1)
            .Select(code => (char)code)
            .Union(Notation.AllSpellings.Select(spelling => spelling[0]))
            .Except(['"', '\'', '.', '«']);

    private static LoneToken LoneTokenOf(char c)
    {
        var token = default(Token);
        Read([c], ref token);

        CharKind[] continuations = Kinds[c] switch
        {
            CharKind.Letter or CharKind.Digit => [CharKind.Special, CharKind.Later, CharKind.Digit, CharKind.Letter],
            CharKind.Special => [CharKind.Special],
            _ => [],
        };
        var seconds = Notation.StartingWith(c)?.SecondChars ?? [];
        var longer = continuations.Concat(seconds.Select(second => Kinds[second]));
        return new(token, ~longer.Aggregate(0, (bits, kind) => bits | BitOf(kind)));
    }

    private static ushort[] NumberLoneTokens()
    {
        var numbers = new ushort[char.MaxValue + 1];
        var number = (ushort)0;
        foreach (var c in LoneChars())
        {
            numbers[c] = ++number;
        }

        return numbers;
    }

    private static CharKind[] Classify()
    {
        var kinds = new CharKind[char.MaxValue + 1];
        for (var code = 0; code < kinds.Length; code++)
        {
            kinds[code] = (char)code switch
            {
                ' ' or '\n' or '\t' or '\r' or '\u00A0' => CharKind.Space,
                '-' or '/' or '"' or '.' or '«' => CharKind.Special,
                >= '0' and <= '9' => CharKind.Digit,
                '\'' or '!' or '?' or (>= '₀' and <= '₉') or (>= 'ₐ' and <= 'ₜ') or (>= 'ᵢ' and <= 'ᵪ') =>
                    CharKind.Later,
                var c => IsLetter(c) ? CharKind.Letter : CharKind.Other,
            };
        }

        return kinds;
    }

    private static void Read(ReadOnlySpan<char> text, ref Token token)
    {
        var (kind, length) = Kinds[text[0]] switch
        {
            CharKind.Other => (TokenKind.Unknown, 0),
            CharKind.Letter => (TokenKind.Name, NameLength(text)),
            CharKind.Digit => (TokenKind.Numeral, NumeralLength(text)),
            _ => Unusual(text, token.FollowsSpace),
        };
        var (symbol, symbolLength) = Notation.StartingWith(text[0])?.Longest(text) ?? default;
        if (symbol is not null && symbolLength >= length)
        {
            (token.Kind, token.SymbolNumber, token.Length, token.Hash) = (
                TokenKind.Symbol,
                symbol.Number,
                symbolLength,
                symbol.Spelling
            );
        }
        else
        {
            length = Math.Max(length, 1);
            (token.Kind, token.SymbolNumber, token.Length, token.Hash) = (kind, 0, length, Hash64.Of(text[..length]));
        }

        token.Renamed = token.Hash;
    }

    private static (TokenKind, int) Unusual(ReadOnlySpan<char> text, bool followsSpace) =>
        text switch
        {
            ['"', ..] => (TokenKind.Text, StringLength(text)),
            ['\'', not '\'', '\'', ..] => (TokenKind.Text, 3),
            ['«', ..] when NameLength(text) is > 0 and var name => (TokenKind.Name, name),
            ['.', ..] when !followsSpace && FieldLength(text[1..]) is > 0 and var field => (TokenKind.Field, field + 1),
            _ => (TokenKind.Unknown, 0),
        };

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PartLength(ReadOnlySpan<char> text)
    {
        if (text is ['«', ..])
        {
            return text.IndexOf('»') + 1;
        }

        var length = text.Length > 0 && Kinds[text[0]] == CharKind.Letter ? 1 : 0;
        while (length > 0 && length < text.Length && Kinds[text[length]] >= CharKind.Later)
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

    /// <summary>
    /// What a character is on its own, and a bit for each kind of character before which it stays so.
    /// </summary>
    private readonly struct LoneToken(Token token, int endedBy)
    {
        public readonly Token Token = token;
        public readonly int EndedBy = endedBy;
    }
}
