using System.CommandLine;
using LeanPolish.Core;

namespace LeanPolish.Cli;

/// <summary>Options of the commands that read a manifest.</summary>
internal static class ManifestOptions
{
    public static Option<string[]> Only { get; } =
        new("--only")
        {
            Description = "A corpus, a kind of stage, or a stage such as replay:NAME. Repeat it, or use commas.",
            HelpName = "NAME",
        };

    public static Option<bool> DryRun { get; } =
        new("--dry-run") { Description = "Show what would be done, and write nothing." };

    public static string Out(ParseResult parsed) => FileList.Resolve(".", parsed.GetRequiredValue(CommonOptions.Out));

    public static Choice ChoiceOf(ParseResult parsed, Manifest manifest) => new(parsed.GetValue(Only) ?? [], manifest);

    public static List<CorpusEntry> Corpora(ParseResult parsed, Manifest manifest) =>
        manifest.File.Corpus.Where(ChoiceOf(parsed, manifest).Picks).ToList() is [_, ..] corpora
            ? corpora
            : throw new InputException("--only picks no corpus. Name one.");
}
