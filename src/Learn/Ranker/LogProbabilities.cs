using System.Collections.Concurrent;

namespace LeanPolish.Learn;

/// <summary>
/// Scores each candidate by the log-probability that a frozen model gives it after the ranking prompt.
/// </summary>
internal static class LogProbabilities
{
    public static async Task<RankingMethod> ScoreAsync(
        ModelOptions options,
        IReadOnlyList<Pool> pools,
        string outFolder,
        CancellationToken cancel
    )
    {
        static string Prompt(Pool pool) =>
            Prompts.Ranking(Prompts.ShownGoal(new(new() { ["goal_state"] = pool.State })), pool.Original);
        static string Text(Pool pool, Candidate candidate) =>
            Prompt(pool) + SiteFeatures.Spell(pool.Original, candidate.Name);

        var name = options.Name ?? $"lp_{options.DefaultName}";
        using var model = new Model(options, new(Samples: 0, Temperature: 0, MaxTokens: 1), name, outFolder);
        var sums = new ConcurrentDictionary<string, double?>();
        var texts = pools
            .SelectMany(
                pool => pool.Candidates.Select(candidate => Text(pool, candidate)).Prepend(Prompt(pool)),
                (pool, text) => (Text: text, Start: Prompt(pool))
            )
            .Distinct();
        await Parallel.ForEachAsync(texts, model.Parallelism(cancel), async (asked, token) =>
            sums[asked.Text] = await model.LogProbabilityAsync(asked.Text, asked.Start, token)
        );
        model.CheckAnswered();

        // Servers disagree on token offsets, so the prompt's share is taken off by scoring it alone.
        return new(RecordName.Of(name), (pool, candidate) =>
            sums[Text(pool, candidate)] - sums[Prompt(pool)] ?? double.NegativeInfinity
        );
    }
}
