using System.Text.Json.Serialization;

namespace LeanPolish.Engine;

public enum Profile
{
    /// <summary>The paper's method.</summary>
    Paper,

    /// <summary>More edit families, chosen by tokens saved.</summary>
    Max,

    /// <summary>The paper's baseline: remove only what <c>linter.unusedTactic</c> flags.</summary>
    Linter,

    /// <summary>Only edits that a library's reviewer would take, none of them slower to check.</summary>
    Tidy,

    /// <summary>The edits of substance that <see cref="Max"/> makes, in a style that a Lean user would write.</summary>
    Clean,
}

/// <summary>All that decides what the engine makes of a file. Budgets are in <c>maxHeartbeats</c> units.</summary>
public sealed record PolishOptions
{
    public Profile Profile { get; init; } = Profile.Paper;

    /// <summary>Repeat passes until one changes nothing.</summary>
    public bool Fixpoint { get; init; }

    /// <summary>Shorten the declarations that check, even if others fail, hold <c>sorry</c> or hang.</summary>
    public bool Partial { get; init; }

    /// <summary>First repair the declarations that fail, where possible. Implies <see cref="Partial"/>.</summary>
    public bool Repair { get; init; }

    /// <summary>As <see cref="Repair"/>, and shorten nothing.</summary>
    public bool RepairOnly { get; init; }

    /// <summary>How long <c>max</c> and repair search, as <c>--budget</c> says it. 0 is no limit.</summary>
    public double Budget { get; init; } = 8;

    /// <summary>
    /// In <see cref="Profile.Max"/>, the theorems that matter. In a file that declares one of them every other theorem
    /// may go; elsewhere only private ones may.
    /// </summary>
    public IReadOnlyList<string>? Keep { get; init; }

    /// <summary>Lean options, as <c>-D</c> takes them, on top of those of each file's package.</summary>
    public IReadOnlyDictionary<string, string>? LeanOptions { get; init; }

    public int MaxRounds { get; init; } = 20;

    /// <summary>Try every menu entry at every site, and record the pools.</summary>
    public bool CompleteMenu { get; init; }

    public bool SkipPhase1 { get; init; }

    public bool SkipL2 { get; init; }

    public bool SkipDeadCode { get; init; }

    public bool SkipCleanup { get; init; }

    /// <summary>Switch the specificity filter off.</summary>
    public bool NoQualityGate { get; init; }

    /// <summary>Switch the dependency filter off.</summary>
    public bool NoG3 { get; init; }

    /// <summary>In <see cref="Profile.Max"/>, make only edits that the specificity filter allows.</summary>
    public bool KeepSpecific { get; init; }

    /// <summary>Make no edit that would remove a comment. <see cref="Profile.Tidy"/> never does.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepComments { get; init; }

    /// <summary>In <c>tidy</c> and <c>clean</c>, the most characters that an edit may leave on a line.</summary>
    public int LineWidth { get; init; } = 100;

    /// <summary>Tactics to use in place of the profile's menu.</summary>
    public IReadOnlyList<string>? Menu { get; init; }

    /// <summary>For one menu entry at one site. By default, the profile's own.</summary>
    public int? MenuHeartbeats { get; init; }

    public int ExactHeartbeats { get; init; } = 5000;

    /// <summary>How many times a pass may call <c>exact?</c> in one file.</summary>
    public int ExactSites { get; init; } = 15;

    /// <summary>How many times slower a declaration may become. By default 2 in <c>max</c>, else unlimited.</summary>
    public double? MaxSlowdown { get; init; }

    /// <summary>Seconds that Lean may take over one request. This is for what heartbeats cannot stop.</summary>
    public int TimeoutSeconds { get; init; } = 300;

    /// <summary>Record clock times and heartbeats in the rows, which then differ from run to run.</summary>
    public bool Timings { get; init; }

    internal bool Repairs => Repair || RepairOnly;

    internal bool AllowsFaults => Partial || Repairs;

    internal TimeSpan Watchdog => TimeSpan.FromSeconds(TimeoutSeconds);
}
