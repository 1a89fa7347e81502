namespace LeanPolish.Engine;

/// <summary>The order in which one pass of <c>max</c> edits within declarations and across them.</summary>
internal static class MaxRound
{
    public static async Task RunAsync(FileSession session)
    {
        await LemmaPass.RemoveUnusedAsync(session);
        if (session.Round == 1)
        {
            await LemmaPass.RegroupAsync(session);
        }

        var swept = await ProgressesAsync(session, MaxPass.RunAsync);
        if (!session.Options.Fixpoint)
        {
            await LemmaPass.RemoveUnusedAsync(session);
            await LemmaPass.LiftAsync(session);
        }
        else if (!swept)
        {
            await FinishAsync(session);
        }
    }

    /// <summary>The last sweeps wait until nothing else is left, since they take apart the facts that lemmas are made of.</summary>
    private static async Task FinishAsync(FileSession session)
    {
        var regrouped = await ProgressesAsync(session, LemmaPass.RegroupAsync);
        var lifted = await LemmaPass.LiftAsync(session);
        if (!regrouped && !lifted && !session.MayRearrange)
        {
            session.MayRearrange = true;
            await MaxPass.RunAsync(session);
        }
    }

    private static async Task<bool> ProgressesAsync(FileSession session, Func<FileSession, Task> step)
    {
        var before = session.Progress;
        await step(session);
        return session.Progress != before;
    }
}
