using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

/// <summary>Options of the commands that read a manifest.</summary>
internal static class ManifestOptions
{
    public static Argument<string?> Manifest { get; } =
        new("MANIFEST")
        {
            Description =
                "A TOML file, or one of the bundled manifests: "
                + $"{ManifestSource.Quick} (the default) or {ManifestSource.Paper}.",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static Flag<string?> Data { get; } =
        new("--data", "DIR", "The folder of inputs and downloads, in place of the manifest's.");

    public static Flag<string[]> Only { get; } =
        new("--only", "NAME", "A corpus, a kind of stage, or a stage such as replay:NAME. Repeat it, or use commas.");

    public static Switch DryRun { get; } = new("--dry-run", "Show what would be done, and write nothing.");

    /// <summary>A flag that the command lacks keeps its default.</summary>
    public static RunOptions Read(ParseResult parsed) =>
        new()
        {
            Manifest = parsed.GetValue(Manifest),
            Out = parsed.GetValue(CommonOptions.Out) ?? ".",
            Data = parsed.GetValue(Data),
            Only = parsed.GetValue(Only) ?? [],
            ProjectRoot = parsed.GetValue(LeanOptions.ProjectRoot),
            Say = Terminal.Say,
            Progress = Console.IsErrorRedirected ? null : Terminal.ShowProgressAsync,
        };
}
