using System.CommandLine;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary>Options of every command that starts Lean.</summary>
internal static class LeanOptions
{
    public static Flag<string?> ProjectRoot { get; } =
        new(
            "--project-root",
            "DIR",
            "The Lake project. Default: the nearest lakefile above the input, else the lean on PATH."
        );

    public static CountFlag Memory { get; } =
        new("--memory-mb", $"The memory cap of each Lean process. Default: {LeanLimits.DefaultMemoryMegabytes}.");

    public static Switch NoSandbox { get; } =
        new("--no-sandbox", "Do without bubblewrap, and run any code in the proofs with your rights.");

    public static CountFlag Jobs { get; } =
        new("--jobs", "Lean processes at a time. Default: from cores and memory.", "--workers");

    public static CountFlag CheckTimeout { get; } =
        new("--timeout-sec", "Seconds for each check by Lean. Default: 300.");

    public static Flag<string[]> AllowAxioms { get; } =
        new("--allow-axiom", "NAME", "An axiom that edits may introduce; repeatable.");

    public static Flag<string[]> Overrides { get; } =
        new("--lean-option", "NAME=VALUE", "A Lean option for every file, on top of those of its package; repeatable.");

    /// <summary>The flags of the commands that ask Lean for verdicts. <see cref="Replay"/> reads them.</summary>
    public static IEnumerable<Option> OfVerdicts => [ProjectRoot, Jobs, CheckTimeout, Memory, NoSandbox, AllowAxioms];

    /// <summary>A flag that the command lacks keeps its default.</summary>
    public static ReplayOptions Replay(ParseResult parsed, Action<int, int>? progress = null)
    {
        var seconds = parsed.GetValue(CheckTimeout);
        return new()
        {
            ProjectRoot = parsed.GetValue(ProjectRoot),
            Jobs = parsed.GetValue(Jobs) ?? RunOptions.DefaultWorkers,
            Timeout = seconds is null ? new ReplayOptions().Timeout : TimeSpan.FromSeconds(seconds.Value),
            Limits = Limits(parsed),
            AllowedAxioms = parsed.GetValue(AllowAxioms) ?? [],
            LeanOptions = OverridesOf(parsed),
            Progress = progress,
            Say = Terminal.Say,
        };
    }

    public static IReadOnlyDictionary<string, string>? OverridesOf(ParseResult parsed)
    {
        var overrides = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var setting in parsed.GetValue(Overrides) ?? [])
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new InputException(
                    $"--lean-option takes NAME=VALUE, such as autoImplicit=false, and not {setting}."
                );
            }

            overrides[name] = value;
        }

        return overrides.Count == 0 ? null : overrides;
    }

    public static LeanLimits Limits(ParseResult parsed) =>
        new()
        {
            MemoryMegabytes = parsed.GetValue(Memory) ?? LeanLimits.DefaultMemoryMegabytes,
            NoSandbox = parsed.GetValue(NoSandbox),
        };
}
