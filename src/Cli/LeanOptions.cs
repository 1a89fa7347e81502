using System.CommandLine;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary>Options of every command that starts Lean.</summary>
internal static class LeanOptions
{
    public static Option<string?> ProjectRoot { get; } =
        new("--project-root")
        {
            Description = "The Lake project. Default: the nearest lakefile above the input, else the lean on PATH.",
            HelpName = "DIR",
        };

    public static Option<int?> Memory { get; } =
        Positive("--memory-mb", $"The memory cap of each Lean process. Default: {LeanLimits.DefaultMemoryMegabytes}.");

    /// <summary>As many workers as there are cores, at 4 GB of memory each.</summary>
    public static int DefaultWorkers =>
        (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 32, 1, Environment.ProcessorCount);

    public static LeanLimits Limits(ParseResult parsed) =>
        new() { MemoryMegabytes = parsed.GetValue(Memory) ?? LeanLimits.DefaultMemoryMegabytes };

    public static Option<int?> Positive(string name, string description, params string[] aliases)
    {
        var option = new Option<int?>(name, aliases) { Description = description, HelpName = "N" };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var value) && value is < 1 or > 2_000_000)
            {
                result.AddError($"{name} must be from 1 to 2000000.");
            }
        });
        return option;
    }
}
