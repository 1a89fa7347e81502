using System.Text.RegularExpressions;

namespace LeanPolish.Cli.Tests;

public sealed partial class ManualSpecs
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "CONTRIBUTING.md",
            .. Directory
                .GetFiles(Path.Combine(Places.Root, "docs"), "*.md")
                .Select(page => $"docs/{Path.GetFileName(page)}"),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist(string page)
    {
        var path = Path.Combine(Places.Root, page);
        var links = Link().Matches(File.ReadAllText(path));

        var broken = links.Where(link => !Leads(path, link.Groups["file"].Value, link.Groups["anchor"].Value));

        Assert.Empty(broken.Select(link => link.Value));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void No_page_holds_the_marks_of_a_merge(string page) =>
        Assert.DoesNotMatch("(?m)^(<{7}|>{7}) ", File.ReadAllText(Path.Combine(Places.Root, page)));

    private static bool Leads(string page, string file, string anchor)
    {
        var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        return Path.Exists(target) && (anchor == "" || AnchorsIn(target).Contains(anchor));
    }

    private static IEnumerable<string> AnchorsIn(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        let title = line.TrimStart('#', ' ').ToLowerInvariant()
        select Punctuation().Replace(title, "").Replace(' ', '-');

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
