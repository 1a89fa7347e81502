using static LeanPolish.Curate.LeakageLevel;

namespace LeanPolish.Curate;

/// <summary>The levels at which a run compares, each list in the order in which they are shown and tried.</summary>
/// <param name="OfGoals">For the goals of edit rows.</param>
/// <param name="OfTheorems">For theorems, which edit rows have through their source files.</param>
internal sealed record Levels(IReadOnlyList<LeakageLevel> OfGoals, IReadOnlyList<LeakageLevel> OfTheorems)
{
    public static IReadOnlyList<LeakageLevel> ForGoals { get; } = [Paper, Goal, Renamed, Near];

    public static IReadOnlyList<LeakageLevel> ForTheorems { get; } =
    [Statement, Canonical, Elaborated, Near, Informal, Source];

    /// <summary>Whether edit rows count for themselves, and not only for their source files.</summary>
    public bool ReadsEdits { get; init; }

    /// <summary>Whether an edit whose source file is not to be had is an error, and not only worth a note.</summary>
    public bool RequiresSources { get; init; }

    /// <summary>Those that apply only if some held-out problem has something to compare there.</summary>
    public IReadOnlyList<LeakageLevel> Optional { get; init; } = [];

    public bool NeedsParsing => OfTheorems.Contains(Canonical) || OfTheorems.Contains(Near);

    public static bool IsExact(LeakageLevel level) => level is not (Near or Informal or Source);

    /// <summary>For a run on theorems: the levels that were asked for, or else those that apply.</summary>
    public static Levels AmongTheorems(IReadOnlyList<LeakageLevel> asked, IReadOnlyList<string> keys)
    {
        var forGoals = asked.Except(ForTheorems).Select(Json.NameOf).ToList();
        if (forGoals.Count > 0)
        {
            throw new InputException(
                $"The level {forGoals[0]} compares the goals of edit rows, and theorems have none. "
                    + $"Choose from {string.Join(", ", ForTheorems.Select(Json.NameOf))}."
            );
        }

        var usual = ForTheorems.Where(level => level != Elaborated || keys.Count > 0);
        return new([], [.. asked.Count > 0 ? ForTheorems.Intersect(asked) : usual])
        {
            RequiresSources = true,
            Optional = asked.Count > 0 ? [] : [Informal, Source],
        };
    }

    /// <summary>For a run on edit rows, where <c>near</c> is about goals.</summary>
    /// <param name="asked">The levels that the user named.</param>
    /// <param name="usual">Further levels, which apply as far as the sources are there.</param>
    public static Levels AmongEdits(IReadOnlyList<LeakageLevel> asked, IEnumerable<LeakageLevel> usual)
    {
        List<LeakageLevel> all = [.. asked, .. usual];
        return new([.. ForGoals.Intersect(all)], [.. ForTheorems.Intersect(all).Except(ForGoals)])
        {
            ReadsEdits = true,
            RequiresSources = asked.Except(ForGoals).Any(),
        };
    }

    /// <summary>What an audit of these edit rows compares by default.</summary>
    public static List<LeakageLevel> UsualForEdits(IEnumerable<Corpus> corpora, List<string> notes)
    {
        if (corpora.Any(corpus => corpus.Roots.Given))
        {
            return [.. ForGoals, Statement];
        }

        notes.Add(
            "The statement level needs the Lean sources: give --root the folder that the rows' paths start from."
        );
        return [.. ForGoals];
    }

    public static InputException NothingInCommon(string train, string heldout) =>
        new(
            $"{train} and {heldout} cannot be compared, as one has only Lean and the other only words. "
                + "Give a table that has both."
        );

    public bool Has(LeakageLevel level) => OfGoals.Contains(level) || OfTheorems.Contains(level);

    public IReadOnlyList<LeakageLevel> For(Item item) => item is GoalItem ? OfGoals : OfTheorems;
}
