using System.Text.RegularExpressions;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>A step that later tactics need may be one that stronger tactics do without.</summary>
internal static partial class StrongerCloser
{
    private const int MostBorrowed = 4;
    private const int MostUsers = 4;

    private static readonly string[] Strongest = ["grind", "nlinarith"];

    private static readonly string[] Others = ["simp_all", "omega", "aesop", "bound"];

    /// <summary>Offers an edit of a step as it is, and then together with stronger tactics in place of those that need the step.</summary>
    public static async Task OfferAsync(Edit edit, SyntaxNode step, Sweep sweep)
    {
        var (draft, options) = (sweep.Draft, sweep.Bench.Options);
        if (
            await sweep.OfferAsync(edit)
            || options.SkipPhase1
            || !step.Parent!.IsBlock
            || draft.Live(step.Parent)[^1] is var last && last == step
        )
        {
            return;
        }

        var choices = await ChoicesAsync(edit, step, last, sweep);
        foreach (
            var choice in choices.Where(parts => parts.Any(part => draft.Text.Slice(part.Span) != part.Replacement))
        )
        {
            if (
                await sweep.OfferPartsAsync(
                    [edit, .. choice],
                    heartbeats: (sweep.IsThorough ? 2 : 1) * Closers.Budget(options)
                )
            )
            {
                return;
            }
        }
    }

    /// <summary>The edits of later tactics that may go with the edit of the step.</summary>
    private static async Task<IEnumerable<Edit[]>> ChoicesAsync(
        Edit edit,
        SyntaxNode step,
        SyntaxNode last,
        Sweep sweep
    )
    {
        var draft = sweep.Draft;
        var strongest = Strongest.Where(tactic => Closers.Allows(sweep.Bench, tactic)).ToList();
        Edit[] AsLast(string tactic) => [new(draft.Now(last), tactic)];
        if (!sweep.IsThorough)
        {
            // A longer last step is one that the menu could not replace even with all the facts at hand.
            return Tokens.Count(draft.TextOf(last)) == 1 ? strongest.Select(AsLast) : [];
        }

        // The last step matters only if those before it still run.
        if ((await sweep.TestAsync(draft.Combine([edit, .. AsLast("all_goals sorry")]))).Status == TryStatus.UsesSorry)
        {
            return [.. Endings(step, last, strongest, sweep).Select(AsLast)];
        }

        var users = Users(step, draft);
        return users.Count > MostUsers
            ? []
            : strongest.Select(tactic =>
                users.Select(user => new Edit(draft.Now(user), Rehead(draft.TextOf(user), tactic, []))).ToArray()
            );
    }

    /// <summary>Other last steps: plain ones, and ones that take over the hints and the first moves of the step that goes.</summary>
    private static IEnumerable<string> Endings(SyntaxNode step, SyntaxNode last, List<string> strongest, Sweep sweep)
    {
        var (own, closer) = (new Borrowings([step], sweep.Bench.Text), sweep.Draft.TextOf(last));
        string[] terms = [.. own.Terms.Take(MostBorrowed)],
            lemmas = [.. own.Lemmas.Take(MostBorrowed)];
        string[] endings =
        [
            .. strongest.Select(tactic => Rehead(closer, tactic, [])),
            .. Others,
            .. strongest.Select(tactic => Rehead(closer, tactic, terms)),
            .. ((string[])["grind", "simp_all"]).Select(tactic => Rehead(closer, tactic, lemmas)),
            .. closer.Contains('\n') ? [] : own.Openers.Take(2).Select(opener => $"{opener} <;> {closer}"),
        ];
        return endings.Distinct().Where(tactic => Closers.Allows(sweep.Bench, tactic));
    }

    /// <summary>The later tactics that close a goal with what the step introduced.</summary>
    private static List<SyntaxNode> Users(SyntaxNode step, Draft draft)
    {
        var introduced = step.Runs[0].Summary.Introduces.Select(local => local.Id).ToHashSet();
        return
        [
            .. step.Parent!.Children.Where(later => later.Span.Start > step.Span.Start)
                .SelectMany(later => later.Walk())
                .Where(node =>
                    node.IsStep
                    && draft.IsUntouched(node.Span)
                    && !node.HoldsSequence
                    && node.Runs.Any(run => run.ClosesGoal && run.Summary.Uses.Any(introduced.Contains))
                ),
        ];
    }

    /// <summary>Another tactic, with the list that this one has, if any, and more.</summary>
    private static string Rehead(string closer, string tactic, string[] more) =>
        HintList.Attach(
            tactic,
            Listed().Match(Identifiers.Flatten(closer)) is { Success: true } match
                ? [match.Groups[1].Value, .. more]
                : more
        );

    [GeneratedRegex(@"\A\w+ \[([^\]]*)\]\z")]
    private static partial Regex Listed();
}
