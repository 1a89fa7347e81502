using System.CommandLine;
using LeanPolish.Engine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

/// <summary>The flags that set the engine's options, the authors' among them. <c>repro learn</c> shares some.</summary>
internal static class PolishFlags
{
    public static readonly Flag<string?> Corpus = new(
        "--corpus",
        "NAME",
        "The corpus that rows and tables name. Default: the inputs' folder."
    );
    public static readonly Flag<Profile> ProfileName = new(
        "--profile",
        "paper|max|clean|tidy|linter",
        "paper: the paper's method. max: shorten as far as possible. "
            + "clean: as short as a Lean user would still write it. "
            + "tidy: only edits fit for a library's pull request. linter: the paper's baseline."
    );
    public static readonly Switch Fixpoint = new("--fixpoint", "Repeat until a pass changes nothing.");
    private static readonly Switch Partial = new(
        "--partial",
        "Shorten the declarations that check, in files in which others have errors, hold sorry or hang."
    );
    private static readonly Switch Repair = new(
        "--repair",
        "First repair the declarations that no longer check on this Lean and these libraries. Implies --partial."
    );
    private static readonly Switch RepairOnly = new("--repair-only", "Repair, and shorten nothing.");
    private static readonly Flag<double?> Budget = new(
        "--budget",
        "N",
        "How long to search in one declaration. max may spend about N times what the declaration takes to check, "
            + "and more on a cheap one; --repair may spend N times 20,000 heartbeats. "
            + $"0 is no limit. Default: {new PolishOptions().Budget}."
    );
    private static readonly Flag<string[]> Keep = new(
        "--keep",
        "NAME",
        "With max or clean: a theorem that matters; repeatable. Every other lemma of its file may then go."
    );
    private static readonly CountFlag MaxRounds = new("--max-rounds", "The most passes for --fixpoint. Default: 20.");
    private static readonly Switch CompleteMenu = new(
        "--complete-menu",
        "Try every menu entry at every site, and write pools.jsonl."
    );
    private static readonly Switch SkipPhase1 = new("--skip-phase1", "Ablation: no tactic replacement.");
    private static readonly Switch SkipL2 = new("--skip-l2", "Ablation: no local fact generalization.");
    private static readonly Switch SkipDeadCode = new("--skip-dead-code", "Ablation: no unused-fact removal.");
    private static readonly Switch SkipCleanup = new("--skip-cleanup", "Ablation: no <;> cleanup.");
    private static readonly Switch NoQualityGate = new("--no-quality-gate", "Ablation: no specificity filter.");
    private static readonly Switch NoG3 = new("--no-g3", "Ablation: no dependency filter.");
    public static readonly Switch KeepSpecific = new(
        "--keep-specific",
        "With max or a model: only edits that the specificity filter allows."
    );
    private static readonly Flag<double?> MaxSlowdown = new(
        "--max-slowdown",
        "RATIO",
        "How many times slower to check a declaration may become. Default: 2 with max, 1 with clean."
    );
    private static readonly CountFlag LineWidth = new(
        "--line-width",
        "With tidy or clean: the most characters that an edit may leave on a line. Default: 100."
    );
    private static readonly Flag<string[]> MenuEntries = new(
        "--menu",
        "TACTIC",
        "A tactic to try in place of the profile's menu; repeatable."
    );
    private static readonly CountFlag MenuHeartbeats = new(
        "--menu-heartbeats",
        "The budget of one menu entry at one site."
    );
    private static readonly CountFlag ExactHeartbeats = new("--exact-heartbeats", "The budget of one exact? call.");
    private static readonly CountFlag Timeout = new(
        "--timeout",
        "Seconds before the watchdog stops one request to Lean. Default: 300."
    );
    private static readonly Switch Timings = new(
        "--timings",
        "Fill in wall_ms in rows and pools, which then differ from run to run."
    );
    private static readonly CountFlag Workers = new("--workers", "Lean workers. Default: from cores and memory.", "-w");
    private static readonly CountFlag Threads = new("--threads", "Threads of each Lean process. Default: 2.", "-t");

    private static readonly Machine[] Presets =
    [
        new(new Switch("--laptop", "Preset: 1 worker, 1 thread, 300 s."), 1, 1, 300),
        new(new Switch("--server", "Preset: 8 workers, 4 threads, 600 s."), 8, 4, 600),
        new(new Switch("--cluster", "Preset: 16 workers, 4 threads, 900 s."), 16, 4, 900),
    ];

    public static IEnumerable<Option> All =>
        [
            ProfileName,
            Fixpoint,
            Partial,
            Repair,
            RepairOnly,
            Budget,
            Keep,
            MaxRounds,
            CompleteMenu,
            KeepSpecific,
            MaxSlowdown,
            LineWidth,
            MenuEntries,
            MenuHeartbeats,
            ExactHeartbeats,
            SkipPhase1,
            SkipL2,
            SkipDeadCode,
            SkipCleanup,
            NoQualityGate,
            NoG3,
            Timings,
            LeanOptions.ProjectRoot,
            LeanOptions.Overrides,
            Workers,
            Threads,
            Timeout,
            LeanOptions.Memory,
            LeanOptions.NoSandbox,
            .. Presets.Select(preset => preset.Flag),
            new CountFlag(
                "--chunk-size",
                "Accepted for the authors' scripts. Files are handed out one at a time.",
                "-c"
            ),
            new Switch("--menu-timeout-all", "Accepted for the authors' scripts. Every entry always has a budget."),
        ];

    public static PolishOptions Options(ParseResult parsed)
    {
        var defaults = new PolishOptions();
        return new()
        {
            Profile = parsed.GetValue(ProfileName),
            Fixpoint = parsed.GetValue(Fixpoint),
            Partial = parsed.GetValue(Partial),
            Repair = parsed.GetValue(Repair),
            RepairOnly = parsed.GetValue(RepairOnly),
            Budget = BudgetOf(parsed) ?? defaults.Budget,
            Keep = parsed.GetValue(Keep) is [_, ..] names ? names : null,
            LeanOptions = LeanOptions.OverridesOf(parsed),
            MaxRounds = parsed.GetValue(MaxRounds) ?? defaults.MaxRounds,
            CompleteMenu = parsed.GetValue(CompleteMenu),
            SkipPhase1 = parsed.GetValue(SkipPhase1),
            SkipL2 = parsed.GetValue(SkipL2),
            SkipDeadCode = parsed.GetValue(SkipDeadCode),
            SkipCleanup = parsed.GetValue(SkipCleanup),
            NoQualityGate = parsed.GetValue(NoQualityGate),
            NoG3 = parsed.GetValue(NoG3),
            KeepSpecific = parsed.GetValue(KeepSpecific),
            MaxSlowdown = SlowdownOf(parsed),
            LineWidth = parsed.GetValue(LineWidth) ?? defaults.LineWidth,
            Menu = parsed.GetValue(MenuEntries) is [_, ..] entries ? entries : null,
            MenuHeartbeats = parsed.GetValue(MenuHeartbeats),
            ExactHeartbeats = parsed.GetValue(ExactHeartbeats) ?? defaults.ExactHeartbeats,
            TimeoutSeconds = parsed.GetValue(Timeout) ?? Preset(parsed)?.Timeout ?? defaults.TimeoutSeconds,
            Timings = parsed.GetValue(Timings),
        };
    }

    public static PolishExecution Execution(ParseResult parsed) =>
        new()
        {
            ProjectRoot = parsed.GetValue(LeanOptions.ProjectRoot),
            Workers = parsed.GetValue(Workers) ?? Preset(parsed)?.Workers ?? RunOptions.DefaultWorkers,
            Limits = LeanOptions.Limits(parsed) with
            {
                Threads = parsed.GetValue(Threads) ?? Preset(parsed)?.Threads ?? 2,
            },
            Say = Terminal.Say,
        };

    private static double? SlowdownOf(ParseResult parsed)
    {
        var ratio = parsed.GetValue(MaxSlowdown);
        return ratio is null or (> 0 and <= 1000)
            ? ratio
            : throw new InputException("--max-slowdown must be above 0 and at most 1000.");
    }

    private static double? BudgetOf(ParseResult parsed)
    {
        var multiple = parsed.GetValue(Budget);
        return multiple is null or (>= 0 and <= 1_000_000)
            ? multiple
            : throw new InputException("--budget must be from 0 to 1000000.");
    }

    private static Machine? Preset(ParseResult parsed) => Presets.LastOrDefault(preset => parsed.GetValue(preset.Flag));

    private sealed record Machine(Option<bool> Flag, int Workers, int Threads, int Timeout);
}
