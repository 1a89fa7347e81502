using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>A way to finish a goal: one tactic, or one that prepares the goal and one for all that it leaves.</summary>
internal sealed record Closer(string Finisher, string? Opener = null)
{
    public string Text => Opener is null ? Finisher : $"{Opener} <;> {Finisher}";
}

/// <summary>The tactics that may finish a goal in place of a stretch of proof.</summary>
internal static class Closers
{
    private const int DefaultHeartbeats = 3000;

    /// <summary>Cheap and likely ones first. Among equally short proofs the first found wins, which keeps checking cheap too.</summary>
    public static IReadOnlyList<string> Menu { get; } =
        ["assumption", "rfl", "omega", "linarith", "grind", "simp_all", "norm_num", "positivity", "decide", "nlinarith", "aesop", "bound", "norm_num [*]"];

    private static readonly string[] Finishers = ["grind", "simp_all", "omega", "linarith", "norm_num", "nlinarith"];

    private static readonly string[] Arithmetic = ["grind", "omega", "nlinarith"];

    private static readonly string[] LemmaTakers = ["simp_all", "grind", "norm_num"];

    public static long Budget(PolishOptions options) => options.MenuHeartbeats ?? DefaultHeartbeats;

    /// <summary>The menu, and then what can be made of the stretch's own tactics, hints and lemmas, the shortest first.</summary>
    public static IEnumerable<Closer> For(IReadOnlyList<SyntaxNode> steps, Workbench bench)
    {
        var menu = bench.Options.Menu ?? Menu;
        if (steps[0].Runs[0].Summary.GoalsBefore > 1)
        {
            return menu.Select(tactic => new Closer($"all_goals {tactic}"));
        }

        var own = new Borrowings(steps, bench.Text);
        string[] hinted = [.. own.Closing, .. With(["nlinarith"], own.Hints), .. With(LemmaTakers, own.Lemmas)];
        IEnumerable<Closer> made =
        [
            .. hinted.Select(tactic => new Closer(tactic)),
            .. from opener in own.Openers from finisher in Finishers.Concat(own.Closing.TakeLast(1)) select new Closer(finisher, opener),
            .. from opener in With(["simp_all"], own.Lemmas) from finisher in Arithmetic select new Closer(finisher, opener),
        ];
        return menu.Select(tactic => new Closer(tactic)).Concat(made.OrderBy(closer => Tokens.Count(closer.Text))).Distinct();
    }

    private static IEnumerable<string> With(string[] tactics, IReadOnlyList<string> list) => list is [] ? [] : tactics.Select(tactic => $"{tactic} [{string.Join(", ", list)}]");
}
