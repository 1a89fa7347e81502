using System.Buffers;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A problem in words, as its words, numbers and relations. Case, punctuation and LaTeX's layout are left out.</summary>
internal sealed partial class InformalText
{
    // A shorter text, such as "The main theorem.", is no problem.
    private const int FewestWords = 7;

    private static readonly SearchValues<string> Answers = SearchValues.Create(
        [
            "Show that it is",
            "Prove that it is",
            "The final answer is",
            @"\textbf{(A)",
            @"\text{(A)",
            @"\mathrm{(A)",
            @"\mathrm{(A}",
        ],
        StringComparison.Ordinal
    );

    // Spellings of one thing. The first group stands for nothing, as do products and quotients, which layout often hides.
    private static readonly Dictionary<ulong, ulong> Spellings = Spell(
        @"\left \right \displaystyle \text \textbf \textit \mathbf \mathrm \mathbb \mathit \operatorname \quad \qquad "
            + @"\frac \dfrac \tfrac \cdot \times \big \Big \bigg \Bigg \dots \ldots \cdots \begin \end \limits \emph",
        @"≤ \le \leq \leqslant",
        @"≥ \ge \geq \geqslant",
        @"≠ \ne \neq",
        @"√ \sqrt sqrt",
        @"π \pi pi",
        @"< \lt",
        @"> \gt"
    );

    private readonly uint[] pairs;

    private InformalText(string text, ulong key, uint[] pairs) => (Text, Key, this.pairs) = (text, key, pairs);

    public string Text { get; }

    public ulong Key { get; }

    /// <summary>Each word with the next.</summary>
    public Span<uint> Pieces => pairs;

    /// <summary>Null if the text is too short to tell one problem from another.</summary>
    public static InformalText? Of(string text)
    {
        var problem = text.AsSpan().Trim().TrimStart("/-!").TrimEnd("-/").Trim();

        // Datasets append the choices or the answer in their own ways.
        var answer = problem.IndexOfAny(Answers);
        var rest = answer > 0 ? problem[..answer] : problem;
        var pairs = new List<uint>(rest.Length / 3);
        var (key, last) = (0UL, 0UL);
        while (!rest.IsEmpty)
        {
            var word = Next(ref rest);
            if (word != 0)
            {
                pairs.Add((uint)Hash64.Of(last, word));
                (key, last) = (Hash64.Of(key, word), word);
            }
        }

        return pairs.Count < FewestWords ? null : new(problem.ToString(), key, [.. pairs]);
    }

    /// <summary>A theorem's doc comment, or else its file's, without headings, if it is the file's problem.</summary>
    public static string CommentOn(StatedTheorem theorem, bool isMain)
    {
        var command = theorem.Command;
        var before = command.Source.AsSpan(command.Begin..command.Start);
        if (before.StartsWith("/--"))
        {
            return before[..Comments.LengthAt(before)].ToString();
        }

        var start = isMain ? command.Source.AsSpan(0, command.Start).IndexOf("/-!") : -1;
        return start < 0
            ? ""
            : Heading().Replace(command.Source.Substring(start, Comments.LengthAt(command.Source.AsSpan(start))), "");
    }

    /// <summary>Takes a word, a number, a command or one other character, and gives its hash; 0 if it does not count.</summary>
    private static ulong Next(ref ReadOnlySpan<char> rest)
    {
        var (first, length) = (rest[0], 1);
        if (char.IsAsciiDigit(first))
        {
            for (; length < rest.Length && char.IsAsciiDigit(rest[length]); length++) { }
        }
        else if (char.IsLetter(first) || first == '\\')
        {
            for (; length < rest.Length && char.IsLetter(rest[length]); length++) { }
        }
        else if (first is not ('+' or '-' or '=' or '<' or '>' or '^' or '≤' or '≥' or '≠' or '√'))
        {
            rest = rest[1..];
            return 0;
        }

        var word = rest[..length];
        rest = rest[length..];
        var hash = HashOf(word.TrimStart('\\'));
        var mayHaveSpellings = first == '\\' || !char.IsAsciiLetterOrDigit(first);
        return word is @"\" ? 0
            : mayHaveSpellings ? Spellings.GetValueOrDefault(hash, hash)
            : hash;
    }

    private static ulong HashOf(ReadOnlySpan<char> word)
    {
        var hash = 0UL;
        foreach (var letter in word)
        {
            hash = (hash * 0x9E3779B97F4A7C15) + (letter < 128 ? letter | 0x20u : char.ToLowerInvariant(letter));
        }

        return hash;
    }

    private static Dictionary<ulong, ulong> Spell(params string[] groups)
    {
        var spellings = new Dictionary<ulong, ulong>();
        foreach (var (number, group) in groups.Index())
        {
            var hashes = Array.ConvertAll(group.Split(' '), word => HashOf(word.TrimStart('\\')));
            Array.ForEach(hashes, hash => spellings[hash] = number == 0 ? 0 : hashes[^1]);
        }

        return spellings;
    }

    [GeneratedRegex(@"(?<=^|/-!)\s*#+ [^\n]*", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
