using System.Buffers;
using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>
/// A problem in words, as its words, numbers and relations. Case, punctuation and LaTeX's layout are left out.
/// </summary>
internal sealed partial class InformalText
{
    // A shorter text, such as "The main theorem.", is no problem.
    private const int FewestWords = 7;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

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

    // Spellings of one thing. The first group stands for nothing, as do products and quotients, which layout often
    // hides.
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

    private readonly string text;
    private readonly uint[] pairs;

    private InformalText(string text, ulong key, uint[] pairs) => (this.text, Key, this.pairs) = (text, key, pairs);

    public string Text => WithoutMarks(text).ToString();

    public ulong Key { get; }

    /// <summary>Each word with the next.</summary>
    public Span<uint> Pieces => pairs;

    /// <summary>Null if the text is too short to tell one problem from another.</summary>
    public static InformalText? Of(string text)
    {
        // Datasets append the choices or the answer in their own ways.
        var problem = WithoutMarks(text);
        var answer = problem.IndexOfAny(Answers);
        problem = answer > 0 ? problem[..answer] : problem;

        var pairs = ArrayPool<uint>.Shared.Rent(problem.Length);
        var (count, key, last) = (0, 0UL, 0UL);
        for (var at = 0; at < problem.Length; )
        {
            var word = Next(problem, ref at);
            if (word != 0)
            {
                var pair = Hash64.Of(last, word);
                (pairs[count++], key, last) = ((uint)pair, (key * Multiplier) + pair, word);
            }
        }

        var informal = count < FewestWords ? null : new InformalText(text, key, pairs[..count]);
        ArrayPool<uint>.Shared.Return(pairs);
        return informal;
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

    private static ReadOnlySpan<char> WithoutMarks(string comment) =>
        comment.AsSpan().Trim().TrimStart("/-!").TrimEnd("-/").Trim();

    /// <summary>
    /// Passes a word, a number, a command or one other character, and gives its hash; 0 if it does not count.
    /// </summary>
    private static ulong Next(ReadOnlySpan<char> text, ref int at)
    {
        var first = text[at];
        if (char.IsAsciiLetterOrDigit(first))
        {
            return NextWord(text, ref at);
        }

        at++;
        var counts =
            first is '+' or '-' or '=' or '<' or '>' or '^' or '≤' or '≥' or '≠' or '√' || char.IsLetter(first);
        var isCommand = first == '\\' && at < text.Length && char.IsAsciiLetter(text[at]);
        var hash =
            isCommand ? NextWord(text, ref at)
            : counts ? char.ToLowerInvariant(first)
            : 0UL;
        return hash == 0 ? 0 : Spellings.GetValueOrDefault(hash, hash);
    }

    /// <summary>Passes ASCII letters, or else digits, and one space after them.</summary>
    private static ulong NextWord(ReadOnlySpan<char> text, ref int at)
    {
        var (lowest, range) = char.IsAsciiDigit(text[at]) ? ('0', 10u) : ('a', 26u);
        var caseBit = lowest == 'a' ? 0x20 : 0;
        var (hash, end) = (0UL, at);
        for (; end < text.Length && (uint)((text[end] | caseBit) - lowest) < range; end++)
        {
            hash = (hash * Multiplier) + (uint)(text[end] | caseBit);
        }

        at = end < text.Length && text[end] == ' ' ? end + 1 : end;
        return hash;
    }

    private static Dictionary<ulong, ulong> Spell(params string[] groups)
    {
        static ulong HashOf(string word)
        {
            var start = word[0] == '\\' ? 1 : 0;
            return char.IsAsciiLetter(word[start]) ? NextWord(word, ref start) : word[0];
        }

        var spellings = new Dictionary<ulong, ulong>();
        foreach (var (number, group) in groups.Index())
        {
            var hashes = Array.ConvertAll(group.Split(' '), HashOf);
            Array.ForEach(hashes, hash => spellings[hash] = number == 0 ? 0 : hashes[^1]);
        }

        return spellings;
    }

    [GeneratedRegex(@"(?<=^|/-!)\s*#+ [^\n]*", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
