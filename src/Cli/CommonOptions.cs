using System.CommandLine;

namespace LeanPolish.Cli;

/// <summary>Options that mean the same in every command.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json { get; } =
        new("--json") { Description = "Print one JSON object on standard output." };

    public static Option<string> Out { get; } =
        new("--out")
        {
            Description = "The folder to write to.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "out",
        };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static void AddAll(this Command command, IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>A command's description, with the example that its help shows.</summary>
    public static string Describe(string summary, string example) => $"{summary}\nExample: {example}";
}
