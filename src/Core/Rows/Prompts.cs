namespace LeanPolish.Core;

/// <summary>The paper's prompts. Adapters trained by the authors expect these bytes.</summary>
internal static class Prompts
{
    public const string Delete = "<DELETE>";
    public const string NoGoal = "(no local goal)";

    private const int GoalChars = 2000;
    private const int ContextChars = 1200;

    public static string LocalEdit(Row row) =>
        "You are editing a Lean 4 proof. Return only a shorter replacement that\npreserves the goal. "
        + "Return <DELETE> if the fragment should be removed.\n\n"
        + $"[GOAL]\n{ShownGoal(row)}\n\n[LOCAL CONTEXT]\n{Tail(row.Text("context"))}\n\n"
        + $"[ORIGINAL FRAGMENT]\n{row.Original}\n\n[REPLACEMENT]\n";

    /// <summary>What a local editor should answer for a replacement.</summary>
    public static string Answer(string replacement) => replacement.Length > 0 ? replacement : Delete;

    /// <summary>What a ranker reads before a candidate.</summary>
    public static string Ranking(string goal, string original) =>
        $"[GOAL]\n{goal}\n\n[ORIGINAL]\n{original}\n\n[CANDIDATE]\n";

    public static string WholeProof(string source) =>
        $"Rewrite this Lean 4 proof to be shorter while remaining correct. Output the full file.\n\n{Fenced(source)}\n";

    public static string Fenced(string source) => $"```lean4\n{source.TrimEnd()}\n```";

    /// <summary>The goal as prompts show it. Unlike the goal hash, it prefers the printed forms.</summary>
    public static string ShownGoal(Row row)
    {
        string[] forms = [row.GoalState, row.GoalPretty, GoalHash.IsPlaceholder(row.GoalType) ? "" : row.GoalType];
        return Head(forms.FirstOrDefault(goal => goal.Length > 0, NoGoal));
    }

    // The limits count code points, as Python does.
    private static string Head(string goal) =>
        goal.EnumerateRunes().Take(GoalChars).Sum(rune => rune.Utf16SequenceLength) is var length
        && length < goal.Length
            ? $"{goal[..length]} …"
            : goal;

    private static string Tail(string context) =>
        context.EnumerateRunes().TakeLast(ContextChars).Sum(rune => rune.Utf16SequenceLength) is var length
        && length < context.Length
            ? $"… {context[^length..]}"
            : context;
}
