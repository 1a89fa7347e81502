using System.Buffers;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>Reads how a command starts: its doc comment, attributes and modifiers, its keyword and its name.</summary>
internal static partial class CommandHead
{
    private static readonly SearchValues<char> AfterName = SearchValues.Create(" \t\r\n:({[⦃|");

    /// <summary>The first index from <paramref name="at"/> on that holds neither a comment nor a modifier.</summary>
    public static int PastModifiers(string text, int at)
    {
        while (true)
        {
            at += Comments.TriviaLengthAt(text.AsSpan(at));
            var length = ModifierLength(text, at);
            if (length == 0)
            {
                return at;
            }

            at += length;
        }
    }

    /// <summary>The command that begins at an index, read up to its signature.</summary>
    public static SourceCommand Read(string text, int begin)
    {
        var start = PastModifiers(text, begin);
        var word = WordAt(text, start);
        var command = new SourceCommand(text, Keywords.Command(word) ?? word.ToString(), begin, start);

        // As in `class inductive` and `deriving instance`.
        var next = command.SignatureStart + Comments.TriviaLengthAt(text.AsSpan(command.SignatureStart));
        if (command.Keyword is "class" or "deriving" && WordAt(text, next) is "inductive" or "abbrev" or "instance")
        {
            command.SignatureStart = next + WordAt(text, next).Length;
        }

        command.IsCustomDeclaration = Keywords.Command(word) is null && IsShapedAsTheorem(text, start);
        if (command.IsCustomDeclaration || (command.IsDeclaration && command.Keyword != "example"))
        {
            ReadName(command);
        }

        return command;
    }

    /// <summary>Whether a word that is no tactic, a name, and then a binder or a colon stand here.</summary>
    public static bool IsShapedAsTheorem(string text, int at) => TheoremShape().IsMatch(text.AsSpan(at));

    public static ReadOnlySpan<char> WordAt(string text, int at) =>
        text.AsSpan(at, Lexemes.WordLength(text.AsSpan(at)));

    [GeneratedRegex(
        """
            \A(?!(have|let|set|suffices|obtain|by_cases|replace|wlog|show|calc|if|fun)\b)
            [a-z_]+ \ + [\p{L}_][\w.'!?]*              # the keyword and the name
            (\s | --.*\n | \{[\w\ ]+\} | \[[^\]]+\])*   # comments, and binders without a type
            ([({⦃][^():{}]+)? :(?!=)                    # the colon of a binder or of the statement
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TheoremShape();

    private static int ModifierLength(string text, int at)
    {
        if (text.AsSpan(at).StartsWith("@["))
        {
            return 1 + Math.Max(1, Lexemes.BracketedLengthAt(text, at + 1));
        }

        var word = WordAt(text, at);
        if (!Keywords.IsModifier(word))
        {
            return 0;
        }

        var namesItsScope = word is "scoped" && text.AsSpan(at + word.Length) is ['[', ..];
        return word.Length + (namesItsScope ? Lexemes.BracketedLengthAt(text, at + word.Length) : 0);
    }

    private static void ReadName(SourceCommand command)
    {
        var text = command.Source;
        var start = command.SignatureStart + Comments.TriviaLengthAt(text.AsSpan(command.SignatureStart));
        if (command.Keyword == "instance" && text.AsSpan(start).StartsWith("(priority"))
        {
            start += Lexemes.BracketedLengthAt(text, start);
            start += Comments.TriviaLengthAt(text.AsSpan(start));
        }

        var end = start;
        while (end < text.Length && !AfterName.Contains(text[end]))
        {
            end += Math.Max(1, Lexemes.QuotedLengthAt(text, end));
        }

        var name = text.AsSpan(start..end);
        var universes = name is [.., '.'] ? text.AsSpan(end).IndexOf('}') + 1 : 0;
        command.NameStart = start;
        command.NameEnd = start + name.TrimEnd('.').Length;
        command.SignatureStart = end + universes;
    }
}
