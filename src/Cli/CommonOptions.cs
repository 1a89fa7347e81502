using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>Options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public static Switch Json { get; } = new("--json", "Print one JSON object on standard output.");

    public static Flag<string> Out { get; } =
        new("--out", "DIR", "The folder to write to.") { DefaultValueFactory = _ => "out" };

    extension(ParseResult parsed)
    {
        public string OutFolder => parsed.GetRequiredValue(Out);

        public bool WantsJson => parsed.GetValue(Json);
    }
}
