using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>
/// A printed proposition or expression, read as far as its logic and arithmetic go. The rest stays text.
/// </summary>
/// <param name="Op">The outermost operator or binder, <see cref="Application"/>, or empty for an atom.</param>
/// <param name="Args">The operands. An application's first is its function; a binder's only one is its body.</param>
/// <param name="Words">Its tokens, without outer parentheses.</param>
internal sealed partial record PrintedTerm(string Op, IReadOnlyList<PrintedTerm> Args, string[] Words)
{
    public const string Application = "app";
    public const string Negation = "neg";

    /// <summary>Reading is recursive and quadratic, so a longer text stays one atom.</summary>
    private const int LongestRead = 400;

    private static readonly string[] Relations = ["=", "≠", "<", ">", "≤", "≥", "∣", "∈", "∉", "⊆", "≡"];

    /// <summary>From the loosest to the tightest. A level without <c>Infix</c> holds prefix operators.</summary>
    private static readonly (string[] Ops, bool Infix, bool Leftward)[] Levels =
    [
        (["↔"], true, false),
        (["→"], true, false),
        (["∨"], true, false),
        (["∧"], true, false),
        (["¬"], false, false),
        (Relations, true, false),
        (["+", "-"], true, true),
        (["*", "/", "%"], true, true),
        (["-"], false, false),
        (["^"], true, false),
        (["↑"], false, false),
    ];

    public string Text { get; } = string.Join(' ', Words);

    public bool IsRelation => Relations.Contains(Op);

    public static PrintedTerm Parse(string text) => Read(WordsOf(text));

    public static string[] WordsOf(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    /// <summary>The operands of nested uses of one connective.</summary>
    public IEnumerable<PrintedTerm> Parts(string op) => Op == op ? Args.SelectMany(arg => arg.Parts(op)) : [this];

    public IEnumerable<PrintedTerm> Walk() => Args.SelectMany(arg => arg.Walk()).Prepend(this);

    [GeneratedRegex(
        @"[0-9]+(\.[0-9]+)?|⁻¹|=>|:=|[\p{L}_][\p{L}\p{N}_'✝!?]*(\.[\p{L}\p{N}_][\p{L}\p{N}_'✝!?]*)*|[\uD800-\uDBFF].|\S"
    )]
    private static partial Regex Word();

    private static PrintedTerm Read(string[] words)
    {
        if (words.Length is < 2 or > LongestRead)
        {
            return new("", [], words);
        }

        var starts = OuterPositions(words);
        if (starts is [0] && words is ["(", .., ")"])
        {
            return Read(words[1..^1]);
        }

        if (words[0] is "∀" or "∃" && starts.Find(at => words[at] == ",") is > 0 and var comma)
        {
            return new(words[0], [Read(words[(comma + 1)..])], words);
        }

        foreach (var (ops, infix, leftward) in Levels)
        {
            if (!infix && ops.Contains(words[0]))
            {
                return new(words[0] == "-" ? Negation : words[0], [Read(words[1..])], words);
            }

            var found = infix ? Operators(words, starts, ops) : [];
            if (found.Count > 0 && (leftward ? found[^1] : found[0]) is var at)
            {
                return new(words[at], [Read(words[..at]), Read(words[(at + 1)..])], words);
            }
        }

        return starts.Count > 1 && char.IsLetter(words[0][0]) && words[0] is not ("fun" or "if") && words[^1] != "⁻¹"
                ? new(
                    Application,
                    [.. starts.Zip(starts.Skip(1).Append(words.Length), (from, to) => Read(words[from..to]))],
                    words
                )
            : words[^1] == "⁻¹" && starts.Count == 2 ? new("⁻¹", [Read(words[..^1])], words)
            : new("", [], words);
    }

    /// <summary>Where these operators stand between two operands and outside the reach of a binder.</summary>
    private static List<int> Operators(string[] words, List<int> starts, string[] ops)
    {
        var (found, inBinder) = (new List<int>(), false);
        foreach (var at in starts)
        {
            var isSum = words[at] is "∑" or "∏";
            if (words[at] is "∀" or "∃" or "fun" or "if" || (isSum && ops[0] is "*" or "^"))
            {
                break;
            }

            inBinder = isSum || (inBinder && words[at] != ",");
            if (
                !inBinder
                && at > 0
                && at < words.Length - 1
                && ops.Contains(words[at])
                && words[at - 1] != ","
                && !Levels.Any(level => level.Ops.Contains(words[at - 1]))
            )
            {
                found.Add(at);
            }
        }

        return found;
    }

    /// <summary>The positions of the tokens and opening brackets that lie inside no bracket.</summary>
    private static List<int> OuterPositions(string[] words)
    {
        var (starts, depth, inBars) = (new List<int>(), 0, false);
        for (var at = 0; at < words.Length; at++)
        {
            if (depth == 0 && !inBars)
            {
                starts.Add(at);
            }

            inBars ^= depth == 0 && words[at] is "|" or "‖";
            depth = Math.Max(
                0,
                depth
                    + words[at] switch
                    {
                        "(" or "[" or "{" or "⟨" or "⌊" or "⌈" => 1,
                        ")" or "]" or "}" or "⟩" or "⌋" or "⌉" => -1,
                        _ => 0,
                    }
            );
        }

        return starts;
    }
}
