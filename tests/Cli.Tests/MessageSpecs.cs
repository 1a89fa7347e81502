using System.Text.RegularExpressions;

namespace LeanPolish.Cli.Tests;

public sealed partial class MessageSpecs
{
    [Fact]
    public void Every_doc_that_the_source_names_exists()
    {
        string[] folders = ["src", "lean", "tables", "manifests", "bench", ".ci"];
        var named = folders
            .SelectMany(folder =>
                Directory.EnumerateFiles(Path.Combine(Places.Root, folder), "*", SearchOption.AllDirectories)
            )
            .SelectMany(file => DocName().Matches(File.ReadAllText(file)))
            .Select(match => match.Value)
            .ToHashSet();

        Assert.Contains("docs/limits.md", named);
        Assert.All(named, doc => Assert.True(File.Exists(Path.Combine(Places.Root, doc)), $"{doc} does not exist."));
    }

    [GeneratedRegex(@"(?<![\w/])docs/[\w-]+\.md")]
    private static partial Regex DocName();
}
