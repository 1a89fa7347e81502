using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>
/// Reads which competition problem a name cites, as <c>Imo1959P1</c> and <c>IMO 1959 Problem 1</c> do.
/// </summary>
internal static partial class CitedProblem
{
    private const string Gap = @"[\W_]{0,3}";
    private const string Year = "(?<year>(19|20)[0-9]{2})";
    private const string Contest = $"(?<contest>imo|usamo|usa|usajmo|putnam|aime|amc{Gap}(8|10|12))";

    // Such as the II of AIME II, and the B of AMC 12B or of Putnam's B3.
    private const string Paper = $"({Gap}(?<paper>ii|i|a|b)(?![a-oq-z]))?";

    /// <summary>Such as <c>imo 1959 1</c> or <c>putnam 1962 a 1</c>; null if the text cites none.</summary>
    public static string? In(ReadOnlySpan<char> text)
    {
        var hasYear = text.Contains("19", StringComparison.Ordinal) || text.Contains("20", StringComparison.Ordinal);
        if (!hasYear || !Citation().IsMatch(text))
        {
            return null;
        }

        var parts = Citation().Match(text.ToString()).Groups;
        var contest = string.Concat(parts["contest"].Value.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        string[] words =
        [
            contest == "usa" ? "usamo" : contest,
            parts["year"].Value,
            parts["paper"].Value,
            parts["number"].Value,
        ];
        return string.Join(' ', words.Where(word => word.Length > 0)).ToLowerInvariant();
    }

    [GeneratedRegex(
        $"(?<![a-z])({Contest}{Paper}{Gap}{Year}|{Year}{Gap}{Contest}){Paper}{Gap}(problems?{Gap})?(problem|"
            + $"question|p|q)?{Paper}{Gap}0?(?<number>[1-9][0-9]?)(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Citation();
}
