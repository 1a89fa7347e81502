namespace LeanPolish.Engine;

/// <summary>The order in which one pass of <c>max</c> edits within declarations and across them.</summary>
internal static class MaxRound
{
    public static async Task RunAsync(FileSession session)
    {
        if (session.Efforts is [])
        {
            return;
        }

        await LemmaPass.RemoveUnusedAsync(session);
        if (session.Round == 1)
        {
            await LemmaPass.RegroupAsync(session);
        }

        var before = session.Progress;
        await MaxPass.RunAsync(session);
        if (!session.Options.Fixpoint)
        {
            await LemmaPass.RemoveUnusedAsync(session);
            await LemmaPass.LiftAsync(session);
        }
        else if (session.Progress == before)
        {
            await FinishAsync(session);
        }
    }

    /// <summary>Rearranging waits until nothing else is left, since it takes apart the facts that lemmas are made of.</summary>
    private static async Task FinishAsync(FileSession session)
    {
        var before = session.Progress;
        await LemmaPass.RegroupAsync(session);
        await LemmaPass.LiftAsync(session);
        if (session.Progress == before && !session.Efforts.Contains(Effort.Rearranging))
        {
            session.Efforts = [.. session.Efforts, Effort.Rearranging];
            await MaxPass.RunAsync(session);
        }

        if (session.Progress == before)
        {
            session.Efforts = [Effort.Last];
            await MaxPass.RunAsync(session);
            await LemmaPass.RemoveUnusedAsync(session);
            await LemmaPass.RewordAsync(session);
            session.Efforts = [];
        }
    }
}
