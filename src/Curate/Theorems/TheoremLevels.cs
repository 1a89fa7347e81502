using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>The levels at which theorems are compared.</summary>
internal static class TheoremLevels
{
    /// <summary>From the strictest to the loosest, which is the order in which they are shown and tried.</summary>
    public static IReadOnlyList<LeakageLevel> All { get; } =
    [LeakageLevel.Statement, LeakageLevel.Canonical, LeakageLevel.Elaborated, LeakageLevel.Near];

    /// <summary>Those that were asked for, or else those that apply.</summary>
    public static List<LeakageLevel> Chosen(IReadOnlyList<LeakageLevel> asked, IReadOnlyList<string> keys)
    {
        var forGoals = asked.Except(All).Select(Json.NameOf).ToList();
        if (forGoals.Count > 0)
        {
            throw new InputException(
                $"The level {forGoals[0]} compares the goals of edit rows, and theorems have none. Choose from {string.Join(", ", All.Select(Json.NameOf))}."
            );
        }

        return asked.Count > 0
            ? [.. All.Intersect(asked)]
            : [.. All.Where(level => level != LeakageLevel.Elaborated || keys.Count > 0)];
    }

    /// <summary>Those of the asked levels that edit rows have only through their source files' theorems.</summary>
    public static List<LeakageLevel> BeyondEdits(IReadOnlyList<LeakageLevel> asked) =>
        [.. All.Intersect(asked).Where(level => level > LeakageLevel.Statement)];
}
