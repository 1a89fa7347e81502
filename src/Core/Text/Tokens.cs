using System.Buffers;
using System.Text;

namespace LeanPolish.Core;

/// <summary>The paper's two token counters.</summary>
public static class Tokens
{
    private static readonly SearchValues<char> WordChars = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'₀₁₂₃₄₅₆₇₈₉"
    );

    private static readonly HashSet<string> GroupedPieces =
    [
        "...",
        "<;>",
        ":=",
        "!=",
        "&&",
        "-.",
        "->",
        "<-",
        "..",
        "::",
        ":>",
        ";;",
        "==",
        "||",
        "=>",
        "<=",
        ">=",
        "?_",
    ];

    /// <summary>
    /// Counter A, behind the paper's figures and every <c>tokens_*</c> field. Comments count for nothing.
    /// </summary>
    public static int Count(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (!text.IsEmpty)
        {
            var skipped = text[0] is ' ' or '\t' or '\n' or '\r' ? 1 : Comments.LengthAt(text);
            if (skipped > 0)
            {
                text = text[skipped..];
                continue;
            }

            text = text[TokenLength(text)..];
            count++;
        }

        return count;
    }

    /// <summary>Counter B (the authors' <c>appL</c>). Comments count, and operators group even across blanks.</summary>
    public static int CountWithComments(string text)
    {
        var pieces = Pieces(text);
        var count = 0;
        for (var at = 0; at < pieces.Count; at += PiecesInToken(pieces, at))
        {
            count++;
        }

        return count;
    }

    private static int TokenLength(ReadOnlySpan<char> text) =>
        text switch
        {
            _ when WordChars.Contains(text[0]) => WordLength(text),
            ['<', ';', '>', ..] or ['>', '>', '=', ..] => 3,
            [':' or '!' or '>' or '<', '=', ..] or ['-' or '=' or '>', '>', ..] or ['<', '-', ..] => 2,
            ['+', '+', ..] or ['.', '.', ..] or ['#', '[', ..] => 2,
            [var high, var low, ..] when char.IsSurrogatePair(high, low) => 2,
            _ => 1,
        };

    private static int WordLength(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExcept(WordChars);
        return end < 0 ? text.Length : end;
    }

    private static int PiecesInToken(List<string> pieces, int at)
    {
        if (SpellOperator(pieces, at, 3))
        {
            return 3;
        }

        return SpellOperator(pieces, at, 2) ? 2 : 1;
    }

    /// <summary>Whether so many pieces of one character each make an operator.</summary>
    private static bool SpellOperator(List<string> pieces, int at, int count)
    {
        if (at + count > pieces.Count || pieces[at].Length != 1)
        {
            return false;
        }

        var joined = string.Concat(pieces.GetRange(at, count));
        return joined.Length == count && GroupedPieces.Contains(joined);
    }

    private static List<string> Pieces(string text)
    {
        var pieces = new List<string>();
        var word = new StringBuilder();
        foreach (var rune in (text + " ").EnumerateRunes())
        {
            if (Rune.IsLetter(rune) || Rune.IsNumber(rune) || rune.Value is '_' or '.' or '\'')
            {
                word.Append(rune.ToString());
                continue;
            }

            if (word.Length > 0)
            {
                pieces.Add(word.ToString());
                word.Clear();
            }

            if (rune.Value is not (' ' or '\t' or '\n' or '\r'))
            {
                pieces.Add(rune.ToString());
            }
        }

        return pieces;
    }
}
