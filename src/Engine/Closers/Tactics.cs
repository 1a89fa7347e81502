using static LeanPolish.Engine.Trait;

namespace LeanPolish.Engine;

/// <summary>What the search needs to know of a tactic.</summary>
[Flags]
internal enum Trait
{
    None = 0,

    /// <summary>It does its own rewriting. Others can spare a rewrite only by unfolding definitions.</summary>
    Automation = 1,

    /// <summary>Its cost has little to do with its length.</summary>
    Searches = 2,

    /// <summary>It takes a list of terms or lemmas.</summary>
    TakesHints = 4,

    /// <summary>It multiplies its hints in pairs, so it gets fewer.</summary>
    MultipliesHints = 8,

    /// <summary>It uses the hypotheses and the lemmas of <c>simp</c> without being given them.</summary>
    KnowsContext = 16,

    /// <summary>It rewrites, so that a simplification may do its work.</summary>
    Rewrites = 32,

    /// <summary>It may start a shorter proof, with a finisher after it.</summary>
    Opens = 64,

    /// <summary>It closes goals in files of every kind. All other closers are long shots.</summary>
    Reliable = 128,
}

/// <summary>The tactics that the search knows, and the order in which each of its parts tries them.</summary>
internal static class Tactics
{
    public const string Grind = "grind";

    public static readonly string[] PaperMenu = ListOf(
        "rfl, ring, abel, norm_num, norm_cast, positivity, decide, linarith, omega, field_simp, contradiction, ext",
        "gcongr, tauto, simp?"
    );

    // The classes of the paper's specificity filter.
    public static readonly string[] Witnesses = ListOf(
        "exact, rw, rewrite, apply, refine, refine', use, convert, cases, rcases, obtain, calc, induction, match",
        "nomatch, nofun, absurd, conv, constructor, left, right, exfalso, symmetry"
    );
    public static readonly string[] Structural = ListOf(
        "rfl, ring, ring1, ring_nf, abel, abel_nf, norm_num, norm_num1, norm_cast, push_cast, push_neg, positivity",
        "decide, linarith, linarith!, nlinarith, nlinarith!, omega, omega_nat, polyrith, field_simp, gcongr",
        "linear_combination"
    );
    public static readonly string[] Opaque = ListOf(
        "simp, simp_all, simp_arith, simp_rw, aesop, hint, tauto, fin_cases"
    );
    public static readonly string[] General = ["field_simp", "tauto", "simp", "contradiction", "ext", "gcongr"];

    /// <summary>The filter never replaces one of the first tactics by one of the second.</summary>
    public static readonly (string[] Originals, string[] Refused)[] Tiers =
    [
        (["norm_num", "positivity", "norm_cast", "decide"], ["linarith", "omega", .. General]),
        (["linarith", "nlinarith", "omega"], General),
        (["field_simp", "gcongr", "push_cast", "push_neg", "simp_rw", "tauto"], ["simp"]),
    ];

    /// <summary>Cheap and likely ones first. Of equally short proofs the first wins, so checks stay cheap.</summary>
    public static readonly string[] Menu = ListOf(
        "assumption, rfl, omega, linarith, grind, simp_all, norm_num, positivity, decide, nlinarith, aesop, bound",
        "norm_num [*]"
    );

    /// <summary>What a thorough sweep adds to the menu.</summary>
    public static readonly string[] RarerMenu = ListOf(
        "simp, trivial, tauto, ring, norm_cast, gcongr, decide +revert, simp [*]"
    );

    /// <summary>The menu of <c>tidy</c>, which has only what every reader knows.</summary>
    public static readonly string[] PlainMenu = ListOf("rfl, simp, omega, ring, positivity, linarith, simp_all, grind");

    /// <summary>What <c>clean</c> tries in place of a slow tactic. Stronger ones are seldom faster.</summary>
    public static readonly string[] FastMenu = ["rfl", "omega", "positivity", "gcongr", "bound"];

    /// <summary>Tactics that take the same arguments as another, and do less.</summary>
    public static readonly Dictionary<string, string> Weaker = new()
    {
        ["nlinarith"] = "linarith",
        ["norm_num"] = "simp",
        ["simp_all"] = "simp",
    };

    // To finish the goals that a plan's first tactic leaves.
    public static readonly string[] Finishers = ["omega", "grind", "nlinarith"];
    public static readonly string[] FinishersOfOwnSteps = [.. Finishers, "simp_all", "norm_num"];

    // To be given the terms or lemmas that a proof already uses.
    public static readonly string[] WithTerms = ["grind", "nlinarith"];
    public static readonly string[] WithAllTerms = ["grind", "linarith", "nlinarith"];
    public static readonly string[] WithLemmas = ["grind", "norm_num"];
    public static readonly string[] WithSquares = ["nlinarith"];

    // To make up for a step that goes.
    public static readonly string[] Strongest = ["grind", "nlinarith"];
    public static readonly string[] NextStrongest = ["simp_all", "omega", "aesop", "bound"];
    public static readonly string[] StrongestWithLemmas = ["grind", "simp_all"];

    // To prove a fact without those that led up to it.
    public static readonly string[] OverFacts = ["omega", "grind", "linarith", "nlinarith"];

    // To stand for an argument.
    public static readonly string[] ForArgument = ["positivity", "omega", "grind"];

    // To stand for one step in the middle of a block.
    public static readonly string[] ForClosingStep = ["grind", "omega", "simp_all", "nlinarith", "norm_num", "rfl"];
    public static readonly string[] ForRewritingStep = ["simp_all", "norm_num", "field_simp", "norm_num at *"];

    // Repair also tries these, which seldom shorten a proof.
    public static readonly string[] RepairMenu = ["ring", "decide +kernel"];

    // After a normalizer, a goal that has changed its form may be the one that the author's last step expects.
    public static readonly string[] Normalizers = ["field_simp", "ring_nf", "push_cast", "norm_num at *", "simp_all"];
    public static readonly string[] AfterNormalizer = ["ring", "linarith", "nlinarith", "grind"];

    // The figures are rough, from trials in a few contest proofs with Mathlib. They decide only what is tried first.
    private static readonly Dictionary<string, Entry> Table = new()
    {
        ["assumption"] = new(None, 10, 3),
        ["rfl"] = new(None, 50, 8),
        ["omega"] = new(Automation | Reliable, 60, 3),
        ["linarith"] = new(Automation | TakesHints, 300, 3),
        ["grind"] = new(Automation | Searches | TakesHints | KnowsContext | Reliable, 400, 2),
        ["simp_all"] = new(Automation | TakesHints | KnowsContext | Rewrites | Opens, 700, 6),
        ["norm_num"] = new(Automation | TakesHints | Rewrites | Opens, 200, 10),
        ["positivity"] = new(Automation, 15, 10),
        ["decide"] = new(None, 10, 10),
        ["nlinarith"] = new(Automation | Searches | TakesHints | MultipliesHints, 1500, 6),
        ["aesop"] = new(Automation | Searches, 1200, 10),
        ["bound"] = new(None, 500, 10),
        ["norm_num [*]"] = new(None, 400, 10),
        ["simp only"] = new(None, 15, 4),
        ["simp"] = new(Automation | TakesHints | Rewrites | Opens),
        ["simpa"] = new(Automation),
        ["field_simp"] = new(Automation | Rewrites | Opens),
        ["ring"] = new(Automation),
        ["abel"] = new(Automation),
        ["lia"] = new(Automation),
        ["tauto"] = new(Automation),
        ["rw"] = new(Rewrites | Opens),
        ["ring_nf"] = new(Rewrites | Opens),
        ["subst"] = new(Rewrites | Opens),
        ["push_cast"] = new(Rewrites),
        ["unfold"] = new(Rewrites),
        ["intro"] = new(Opens),
        ["rintro"] = new(Opens),
        ["interval_cases"] = new(Opens),
        ["constructor"] = new(Opens),
        ["rcases"] = new(Opens),
        ["obtain"] = new(Opens),
        ["cases"] = new(Opens),
        ["cases'"] = new(Opens),
        ["induction"] = new(Opens),
        ["induction'"] = new(Opens),
        ["by_cases"] = new(Opens),
        ["by_contra"] = new(Opens),
        ["use"] = new(Opens),
        ["refine"] = new(Opens),
        ["refine'"] = new(Opens),
        ["apply"] = new(Opens),
        ["ext"] = new(Opens),
        [CitationPlans.Simplifying] = new(None, 300, 8),
        [CitationPlans.Applying] = new(Reliable, 40, 3),
        [CitationPlans.Inducting] = new(Reliable, 800, 4),
        [CitationPlans.Grinding] = new(Reliable, 500, 3),
    };

    private static readonly Entry Unlisted = new(None);

    /// <summary>Whether a text starts with a tactic that has this trait.</summary>
    public static bool Is(string text, Trait trait) =>
        Table.GetValueOrDefault(Identifiers.Head(text), Unlisted).Traits.HasFlag(trait);

    public static IEnumerable<string> With(Trait trait) => Table.Keys.Where(name => Table[name].Traits.HasFlag(trait));

    /// <param name="kind">A tactic, or the label of a plan.</param>
    /// <param name="hypotheses">How many the goal has.</param>
    public static Estimate EstimateOf(string kind, int hypotheses)
    {
        var entry = Table.GetValueOrDefault(kind, Unlisted);
        var heartbeats = entry.Heartbeats * (1 + (hypotheses / Tuning.Rates.HypothesesToDouble));
        return new(kind, heartbeats, entry.TrialsForSuccess) { IsLongShot = !entry.Traits.HasFlag(Reliable) };
    }

    private static string[] ListOf(params string[] lines) => [.. lines.SelectMany(line => line.Split(", "))];

    /// <param name="Traits">What it does.</param>
    /// <param name="Heartbeats">What one trial typically takes.</param>
    /// <param name="TrialsForSuccess">How many trials it typically takes to close one goal.</param>
    private sealed record Entry(Trait Traits, int Heartbeats = 600, int TrialsForSuccess = 10);
}
