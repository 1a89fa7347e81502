namespace LeanPolish.Engine;

/// <summary>What <c>tidy</c> asks of each edit: it keeps comments and the line width, and costs no time.</summary>
internal sealed class EditReview(Workbench bench, SyntaxNode proof)
{
    private long heartbeats = bench.Cost.At(proof.Span.Start);

    /// <summary>An edit that is approved counts as made.</summary>
    public async Task<bool> ApprovesAsync(SourceText text, Edit edit)
    {
        var edited = text.Splice(edit);
        if (
            !KeepsComments(text.Slice(edit.Span), edit.Replacement)
            || !Style.KeepsLayout(text, edit, bench.Options.LineWidth)
        )
        {
            return false;
        }

        var cost = await CostAsync(edited);
        if (cost > heartbeats)
        {
            return false;
        }

        heartbeats = cost;
        return true;
    }

    private static bool KeepsComments(string original, string replacement) =>
        CommentLength(replacement) >= CommentLength(original);

    private static int CommentLength(string text) => Visible(text) - Visible(Comments.Blank(text));

    private static int Visible(string text) => text.Count(letter => !char.IsWhiteSpace(letter));

    /// <returns>More than any proof takes, if it does not check.</returns>
    private async Task<long> CostAsync(SourceText edited)
    {
        try
        {
            var budget = bench.Cost.BudgetFrom(proof.Span.Start);
            var result = await bench.Document.CheckAsync(edited, budget, whole: false, bench.Cancel);
            var own = result.Commands.LastOrDefault(command => command.Start <= proof.Span.Start);
            return own is not null && Workbench.IsAcceptable(result, edited) ? own.Heartbeats : long.MaxValue;
        }
        catch (WorkerLostException)
        {
            return long.MaxValue;
        }
    }
}
