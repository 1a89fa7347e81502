using System.CommandLine;
using LeanPolish.Pipeline;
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

    public static Option<bool> NoSandbox { get; } =
        new("--no-sandbox") { Description = "Do without bubblewrap, and run any code in the proofs with your rights." };

    public static Option<int?> Jobs { get; } =
        Positive("--jobs", "Lean processes at a time. Default: from cores and memory.", "--workers");

    public static Option<int?> CheckTimeout { get; } =
        Positive("--timeout-sec", "Seconds for each check by Lean. Default: 300.");

    public static Option<string[]> AllowAxioms { get; } =
        new("--allow-axiom") { Description = "An axiom that edits may introduce; repeatable.", HelpName = "NAME" };

    public static Option<string[]> Overrides { get; } =
        new("--lean-option")
        {
            Description = "A Lean option for every file, on top of those of its package; repeatable.",
            HelpName = "NAME=VALUE",
        };

    /// <summary>The flags of the commands that ask Lean for verdicts. <see cref="Replay"/> reads them.</summary>
    public static IEnumerable<Option> OfVerdicts => [ProjectRoot, Jobs, CheckTimeout, Memory, NoSandbox, AllowAxioms];

    public static ReplayOptions Replay(ParseResult parsed)
    {
        var seconds = parsed.GetValue(CheckTimeout);
        return new()
        {
            ProjectRoot = parsed.GetValue(ProjectRoot),
            Jobs = parsed.GetValue(Jobs) ?? RunOptions.DefaultWorkers,
            Timeout = seconds is null ? new ReplayOptions().Timeout : TimeSpan.FromSeconds(seconds.Value),
            Limits = Limits(parsed),
            AllowedAxioms = parsed.GetValue(AllowAxioms) ?? [],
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
