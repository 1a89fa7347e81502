namespace LeanPolish.Engine;

/// <summary>Runs a profile on one file, pass after pass, until nothing changes.</summary>
internal sealed class PassLoop(FileSession session, ProfileDefinition profile)
{
    private int stage;

    /// <param name="checkpoint">Called after each pass that changed anything, unless it is the last allowed.</param>
    public async Task RunAsync(Action checkpoint)
    {
        var mostPasses = session.Options.Fixpoint ? session.Options.MaxRounds : 1;
        var goesOn = true;
        while (goesOn && session.Round < mostPasses)
        {
            var before = session.Progress;
            session.StartRound();

            await RunAllAsync(session.Round == 1 ? profile.FirstPassStart : profile.LaterPassStart);
            goesOn = await RunUntilChangeAsync();
            if (!goesOn || session.Round == mostPasses)
            {
                await RunAllAsync(profile.Finish);
            }

            if (session.Progress != before && session.Round < mostPasses)
            {
                checkpoint();
            }
        }
    }

    private async Task RunAllAsync(Phase[] phases)
    {
        foreach (var phase in phases)
        {
            await phase.RunAsync(session);
        }
    }

    /// <summary>A phase that two stages share runs once, since nothing has changed in between.</summary>
    /// <returns>Whether a phase changed anything.</returns>
    private async Task<bool> RunUntilChangeAsync()
    {
        var before = session.Progress;
        var hasRun = new HashSet<Phase>();
        for (; stage < profile.Stages.Length; stage++)
        {
            foreach (var phase in profile.Stages[stage].Except(hasRun))
            {
                await phase.RunAsync(session);
                if (session.Progress != before)
                {
                    return true;
                }
            }

            hasRun.UnionWith(profile.Stages[stage]);
        }

        return false;
    }
}
