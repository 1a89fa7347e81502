using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>
/// What only the publisher knows. Nothing is read from the clock, so that the same input gives the same bytes.
/// </summary>
public sealed partial record ReleaseDetails
{
    public static ReleaseDetails Default { get; } = new();

    public string Name { get; init; } = "leanpolish-edits";

    public string Creator { get; init; } = "Unnamed publisher";

    public string Url { get; init; } = "https://example.org/unpublished";

    /// <summary>An SPDX identifier.</summary>
    public string License { get; init; } = "Apache-2.0";

    public DateOnly Date { get; init; } = new(1970, 1, 1);

    public string Version { get; init; } = "1.0.0";

    /// <summary>
    /// Where Croissant readers find the files: <see cref="Url"/> if it is a repository that they can clone,
    /// and otherwise the folder of <c>croissant.json</c>.
    /// </summary>
    public string Repository => Clonable().Match(Url) is { Success: true } match ? match.Groups["root"].Value : ".";

    /// <summary>The address without the characters that would end a link in Markdown.</summary>
    public string Link => Url.Replace("<", "%3C").Replace(">", "%3E").Replace(" ", "%20").ReplaceLineEndings("");

    internal void Check(List<string> notes)
    {
        var problem =
            !Uri.TryCreate(Url, UriKind.Absolute, out var url) || url.IsFile
                ? $"The address '{Url}' is not a URL. Start it with https://."
            : !Spdx().IsMatch(License)
                ? $"The licence '{License}' is not an SPDX identifier. Write it like Apache-2.0 or CC-BY-4.0."
            : new[] { Name, Creator, Version }.Any(string.IsNullOrWhiteSpace)
                ? "The release's name, creator or version is empty. Give one, or leave the option out."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        if (Creator == Default.Creator || Url == Default.Url || Date == Default.Date)
        {
            notes.Add(
                "Before publishing, set --creator, --url and --date: "
                    + "Croissant requires them, and stand-ins were written."
            );
        }
    }

    [GeneratedRegex(@"^[A-Za-z0-9.+-]+\z")]
    private static partial Regex Spdx();

    [GeneratedRegex(@"^(?<root>https://(huggingface\.co/datasets|github\.com|gitlab\.com)/[\w.-]+/[\w.-]+)/?\z")]
    private static partial Regex Clonable();
}
