using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Finding a local's name in Lean text.</summary>
internal static partial class Identifiers
{
    public static bool IsPart(char c) =>
        char.IsLetter(c) || char.IsNumber(c) || char.IsSurrogate(c) || c is '_' or '\'' or '!' or '?';

    public static bool IsAtomic(string text) => text.Length > 0 && text.All(c => IsPart(c) || c == '.');

    /// <summary>The text, in parentheses if it needs them as an argument.</summary>
    public static string AsArgument(string text) => Enclosed().IsMatch(text) ? text : $"({text})";

    /// <summary>The character indices at which the name stands on its own, outside comments.</summary>
    public static IEnumerable<int> Occurrences(string text, string name) =>
        Components(text, name).Where(at => at == 0 || text[at - 1] != '.');

    /// <summary>As <see cref="Occurrences"/>, and also where a dot precedes the name.</summary>
    public static IEnumerable<int> Components(string text, string name)
    {
        var at = 0;
        while (at < text.Length)
        {
            if (StandsAt(text, name, at))
            {
                yield return at;
            }

            var comment = Comments.LengthAt(text.AsSpan(at));
            at += Math.Max(1, comment);
        }
    }

    public static bool Occurs(string text, string name) =>
        text.Contains(name, StringComparison.Ordinal) && Occurrences(text, name).Any();

    /// <summary>The places in a span at which the name stands on its own, outside comments.</summary>
    public static List<ByteSpan> SpansOf(string name, SourceText text, ByteSpan within)
    {
        var slice = text.Slice(within);
        var length = Encoding.UTF8.GetByteCount(name);
        var starts = Occurrences(slice, name)
            .Select(at => within.Start + Encoding.UTF8.GetByteCount(slice.AsSpan(0, at)));
        return [.. starts.Select(start => new ByteSpan(start, start + length))];
    }

    public static string Replace(string text, string name, string replacement)
    {
        var result = text;
        foreach (var at in Occurrences(text, name).Reverse())
        {
            // Occurrences can overlap, so replacing a later one may have cut into this one.
            if (at + name.Length <= result.Length)
            {
                result = result[..at] + replacement + result[(at + name.Length)..];
            }
        }

        return result;
    }

    /// <summary>Replaces several names at once, so that no replacement is itself replaced.</summary>
    public static string ReplaceAll(string text, IEnumerable<(string Name, string Value)> replacements)
    {
        var source = SourceText.From(text);
        var edits =
            from replacement in replacements.DistinctBy(pair => pair.Name)
            from span in SpansOf(replacement.Name, source, new(0, source.Length))
            select new Edit(span, replacement.Value);
        return source.Splice(edits).Text;
    }

    /// <summary>The names of a stem and a number that a text does not have.</summary>
    public static IEnumerable<string> Unused(string stem, string text) =>
        Enumerable.Range(1, int.MaxValue).Select(number => $"{stem}{number}").Where(name => !Occurs(text, name));

    /// <summary>What precedes each dot of a name, the shortest first.</summary>
    public static IEnumerable<string> Namespaces(string name) =>
        Enumerable.Range(0, name.Length).Where(at => name[at] == '.').Select(at => name[..at]);

    /// <summary>The word that a tactic starts with.</summary>
    public static string Head(string text) => string.Concat(text.TakeWhile(IsPart));

    /// <summary>The text on one line, without comments.</summary>
    public static string Flatten(string text) => Regex.Replace(Comments.Blank(text), @"\s+", " ").Trim();

    /// <summary>A node's text on one line, without comments.</summary>
    public static string Flat(this SourceText text, SyntaxNode node) => Flatten(text.Slice(node.Span));

    private static bool StandsAt(string text, string name, int at)
    {
        if (!text.AsSpan(at).StartsWith(name))
        {
            return false;
        }

        var end = at + name.Length;
        var endsAnotherName = at > 0 && IsPart(text[at - 1]);
        var startsAnotherName = end < text.Length && IsPart(text[end]);
        return !endsAnotherName && !startsAnotherName;
    }

    /// <summary>Outside its brackets, it has only names and dots.</summary>
    [GeneratedRegex(
        @"\A(?>(?<open>[(⟨])|(?<-open>[)⟩])|(?(open).|[\p{L}\p{N}\p{Cs}_'!?.]))+(?(open)(?!))\z",
        RegexOptions.Singleline
    )]
    private static partial Regex Enclosed();
}
