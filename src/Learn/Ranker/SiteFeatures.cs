using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>
/// What the original text and the menu say before Lean runs. Of a candidate it reads only the entry's name:
/// the recorded text of a <c>simp?</c> is its suggestion, which exists only if it succeeded.
/// </summary>
internal sealed partial class SiteFeatures
{
    private const int UnknownSuggestionLength = 24;

    private readonly string original;
    private readonly string code;
    private readonly string[] steps;

    public SiteFeatures(string original, IReadOnlyList<string> entries)
    {
        (this.original, code) = (original, Comments.Blank(original).Trim());
        var isBy = ShortcutControls.StartsWithBy(code);
        steps = [.. StepStart().Matches(isBy ? code[2..] : code).Select(match => match.Groups["name"].Value)];
        Allowed = entries
            .Where(entry => SpecificityFilter.Allows(original, entry == "simp?" ? "simp only [_]" : entry))
            .ToHashSet();

        Shared.Flag("original.by", isBy);
        Shared.Flag($"original.first={steps.FirstOrDefault()}", true);
        Shared.Flag($"original.second={steps.ElementAtOrDefault(1)}", true);
        Shared.Flag($"original.last={steps.LastOrDefault()}", true);
        Shared.Tally("original.step=", steps);
        Shared.Tally(
            "original.word=",
            PrintedTerm
                .WordsOf(code)
                .Select(word => IsHypothesis(word) ? "h" : word)
                .Where(word => !char.IsAsciiDigit(word[0]))
        );
        Shared.Tally("allowed=", Allowed);
        Shared["original.bytes"] = Encoding.UTF8.GetByteCount(GoalHash.Normalize(code));
        Shared["original.tokens"] = Tokens.Count(code);
        Shared["original.steps"] = steps.Length;
        Shared["original.lines"] = code.Split('\n').Count(line => !string.IsNullOrWhiteSpace(line));
        Shared["original.chained"] = code.AsSpan().Count("<;>");
        Shared["menu.entries"] = entries.Count;
        Shared["menu.allowed"] = Allowed.Count;
    }

    /// <summary>The features that all the site's candidates have in common.</summary>
    public Features Shared { get; } = [];

    /// <summary>The entries that the specificity filter would let through.</summary>
    public HashSet<string> Allowed { get; }

    /// <summary>A suggestion is nearly always longer than any entry.</summary>
    public static int LengthOf(string entry) =>
        entry.EndsWith('?') ? UnknownSuggestionLength : entry.EnumerateRunes().Count();

    /// <summary>The entry as it would be written at a site with this text.</summary>
    public static string Spell(string original, string entry) =>
        ShortcutControls.StartsWithBy(original) ? $"by {entry}" : entry;

    public Features Of(string entry)
    {
        var (features, tactic) = (new Features(), entry.TrimEnd('?'));
        features.Flag($"entry={entry}", true);
        features.Flag("entry.allowed", Allowed.Contains(entry));
        features.Flag("entry.first_step", steps.FirstOrDefault() == tactic);
        features.Flag("entry.last_step", steps.LastOrDefault() == tactic);
        features.Flag("entry.any_step", steps.Contains(tactic));
        features.Flag("entry.akin_to_step", steps.Any(step => step.Contains(tactic, StringComparison.Ordinal)));
        features["entry.length"] = LengthOf(entry);
        features["entry.room"] =
            Shared["original.bytes"] - (Spell(original, entry).Length - entry.Length) - LengthOf(entry);
        features["entry.shorter_rivals"] = Allowed.Count(rival => LengthOf(rival) < LengthOf(entry));
        return features;
    }

    private static bool IsHypothesis(string word) => word == "this" || (word is ['h', ..] && word != "have");

    [GeneratedRegex(@"(\A|\n|;>?|\bby\b|=>)[\s·(]*((try|all_goals)[\s({]+)*(?<name>[a-z][\w'!?]*)")]
    private static partial Regex StepStart();
}
