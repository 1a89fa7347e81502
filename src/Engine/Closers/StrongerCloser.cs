using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>A step that later tactics need may be one that stronger tactics do without.</summary>
internal static partial class StrongerCloser
{
    /// <summary>
    /// Offers an edit of a step as it is, and then together with stronger tactics in place of those that need the step.
    /// </summary>
    public static async Task OfferAsync(Edit edit, SyntaxNode step, SweepContext context)
    {
        var draft = context.Draft;
        var options = context.Bench.Options;
        var holdsAlone = await context.OfferAsync(edit);
        if (holdsAlone || options.SkipPhase1 || context.Bench.Budget.CutShort || !step.Parent!.IsBlock)
        {
            return;
        }

        var last = draft.Live(step.Parent)[^1];
        var room = context.ProofCost.LimitFor([step, last], context.SavedBy([edit]));
        if (last == step || room < Tuning.Price.LeastTrial)
        {
            return;
        }

        var stronger = context.CountedAs("stronger");
        var heartbeats = (context.IsThorough ? 2 : 1) * Closers.Budget(options);
        var choices = await ChoicesAsync(edit, step, last, stronger);
        var changing = choices.Where(parts => parts.Any(draft.IsChangedBy));
        await changing.AnyAsync(choice => stronger.OfferPartsAsync([edit, .. choice], heartbeats: heartbeats));
    }

    /// <summary>The edits of later tactics that may go with the edit of the step.</summary>
    private static async Task<IEnumerable<Edit[]>> ChoicesAsync(
        Edit edit,
        SyntaxNode step,
        SyntaxNode last,
        SweepContext context
    )
    {
        var draft = context.Draft;
        var strongest = Tactics.Strongest.Where(tactic => Closers.Allows(context.Bench, tactic)).ToList();
        Edit[] AsLast(string tactic) => [new(draft.Now(last), tactic)];
        if (!context.IsThorough)
        {
            // A longer last step is one that the menu could not replace even with all the facts at hand.
            var isUser = step.Runs[0].Summary.Introduces.Any(local => context.Dependencies.Needs(last, local));
            var mayHelp = Tokens.Count(draft.TextOf(last)) == 1 && (isUser || Fact.Of(step) is null);
            return mayHelp ? strongest.Select(AsLast) : [];
        }

        // The last step matters only if those before it still run.
        var withoutLast = await context.TestAsync([edit, .. AsLast("all_goals sorry")]);
        if (withoutLast.Status == TryStatus.UsesSorry)
        {
            return [.. Endings(step, last, strongest, context).Select(AsLast)];
        }

        var users = Users(step, draft);
        Edit[] AsUsers(string tactic) =>
            [.. users.Select(user => new Edit(draft.Now(user), Rehead(draft.TextOf(user), tactic, [])))];
        return users.Count > Tuning.Plans.MostUsers ? [] : strongest.Select(AsUsers);
    }

    /// <summary>
    /// Other last steps: plain ones, and ones that take over the hints and the first moves of the step that goes.
    /// </summary>
    private static IEnumerable<string> Endings(
        SyntaxNode step,
        SyntaxNode last,
        List<string> strongest,
        SweepContext context
    )
    {
        var own = new ExistingHints([step], context.Bench.Text);
        var closer = context.Draft.TextOf(last);
        var terms = own.Terms.Take(Tuning.Plans.MostHintsTakenOver).ToArray();
        var lemmas = own.Lemmas.Take(Tuning.Plans.MostHintsTakenOver).ToArray();
        var openers = closer.Contains('\n') ? [] : own.Openers.Take(2);

        string[] endings =
        [
            .. strongest.Select(tactic => Rehead(closer, tactic, [])),
            .. Tactics.NextStrongest,
            .. strongest.Select(tactic => Rehead(closer, tactic, terms)),
            .. Tactics.StrongestWithLemmas.Select(tactic => Rehead(closer, tactic, lemmas)),
            .. openers.Select(opener => $"{opener} <;> {closer}"),
        ];
        return endings.Distinct().Where(tactic => Closers.Allows(context.Bench, tactic));
    }

    /// <summary>The later tactics that close a goal with what the step introduced.</summary>
    private static List<SyntaxNode> Users(SyntaxNode step, Draft draft)
    {
        var introduced = step.Runs[0].Summary.Introduces.Select(local => local.Id).ToHashSet();
        bool ClosesWithIt(Run run) => run.ClosesGoal && run.Summary.Uses.Any(introduced.Contains);

        var plainSteps = step.LaterSteps()
            .SelectMany(later => later.Walk())
            .Where(node => node.IsStep && draft.IsUntouched(node.Span) && !node.HoldsSequence);
        return [.. plainSteps.Where(node => node.Runs.Any(ClosesWithIt))];
    }

    /// <summary>Another tactic, with the list that this one has, if any, and more.</summary>
    private static string Rehead(string closer, string tactic, string[] more)
    {
        var listed = Listed().Match(Identifiers.Flatten(closer));
        return HintList.Attach(tactic, listed.Success ? [listed.Groups[1].Value, .. more] : more);
    }

    [GeneratedRegex(@"\A\w+ \[([^\]]*)\]\z")]
    private static partial Regex Listed();
}
