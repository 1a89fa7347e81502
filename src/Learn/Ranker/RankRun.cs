using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>Scorers to compare with the ranker and the rules.</summary>
public sealed record RankOptions
{
    /// <summary>Files of <c>key</c> and one number for each method.</summary>
    public IReadOnlyList<string> ScoreFiles { get; init; } = [];

    /// <summary>A model that scores each candidate by its summed log-probability.</summary>
    public ModelOptions? Model { get; init; }

    public Action<string>? Say { get; init; }
}

/// <summary>Trains the ranker on complete pools, and scores it and its controls on held-out ones.</summary>
public static class RankRun
{
    private const string WithGoal = "rk_full";
    private const string WithoutGoal = "rk_nogoal";

    private static readonly FileBootstrap Bootstrap = new(Replicates: 2_000);

    /// <param name="train">Files of pools, or corpus folders.</param>
    /// <param name="heldout">The same.</param>
    /// <param name="options">Further scorers.</param>
    /// <param name="outFolder">Gets <c>rank/</c>.</param>
    /// <param name="cancel">Stops the run.</param>
    public static Task<RankSummary> RunAsync(
        IReadOnlyList<string> train,
        IReadOnlyList<string> heldout,
        RankOptions options,
        string outFolder,
        CancellationToken cancel
    )
    {
        List<string> Files(IEnumerable<string> paths) =>
            [.. paths.SelectMany(path => RowFiles.Expand(path, RowStreams.Pools))];
        var (trainFiles, heldoutFiles) = (Files(train), Files(heldout));
        OutputFolder.RequireOutside(
            Path.Combine(outFolder, "rank"),
            [.. trainFiles, .. heldoutFiles, .. options.ScoreFiles]
        );

        var split = PoolSplit.Read(trainFiles, heldoutFiles);
        return split.Heldout.Exists(pool => pool.HasBest)
            ? RunAsync(split, options, outFolder, cancel)
            : throw new InputException(
                $"No pool in {string.Join(", ", heldout)} has an acceptable candidate. "
                    + "Make pools with `repro polish --complete-menu`."
            );
    }

    internal static async Task<RankSummary> RunAsync(
        PoolSplit split,
        RankOptions options,
        string outFolder,
        CancellationToken cancel
    )
    {
        var scorers = options.ScoreFiles.SelectMany(path => Given(path, split, options.Say)).ToList();
        if (options.Model is { } model)
        {
            scorers.Add(await LogProbabilities.ScoreAsync(model, split.Heldout, outFolder, cancel));
        }

        var examples = split.Training.Count(pool => pool.HasBest);
        var untrained =
            examples >= PoolRanker.FewestPools
                ? null
                : $"it needs {PoolRanker.FewestPools} training pools with an acceptable candidate and a goal "
                    + $"that is not held out, and there are {examples}.";
        foreach (var name in (string[])[WithoutGoal, WithGoal])
        {
            if (untrained is null && !scorers.Exists(scorer => scorer.Name == name))
            {
                options.Say?.Invoke($"Training {name} on {split.Training.Count} pools.");
                scorers.Add(PoolRanker.Train(name, split, withGoal: name == WithGoal, cancel));
            }
        }

        if (scorers.CountBy(scorer => scorer.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException($"Two files of scores hold the method {twice}. Join them, or rename one.");
        }

        using var output = new OutputFolder(outFolder, "learn");
        split.Write(output.DraftOf("rank", "pools"));
        var scores = split.Heldout.SelectMany(pool => pool.Candidates, (pool, one) => ScoresOf(pool, one, scorers));
        Json.WriteLines(output.DraftOf("rank", "scores", "scores.jsonl"), scores);
        var summary = Evaluate(split, scorers) with { Untrained = untrained };
        Json.WriteFile(output.DraftOf("rank", "summary.json"), summary);
        output.Commit(isOutdated: IsEarlierSplit);
        return summary;
    }

    private static bool IsEarlierSplit(string name) => name.StartsWith("rank/pools/", StringComparison.Ordinal);

    private static List<RankingMethod> Given(string path, PoolSplit split, Action<string>? say)
    {
        var methods = RankingMethod.FromScores(RowReader.Read(path)).ToList();
        var total = split.Heldout.Sum(pool => pool.Candidates.Count);
        foreach (var method in methods)
        {
            var missing = split.Heldout.Sum(pool =>
                pool.Candidates.Count(candidate => double.IsNegativeInfinity(method.Best(pool, candidate)))
            );
            if (missing == total)
            {
                throw new InputException(
                    $"No {method.Name} score in {path} is for a held-out candidate. "
                        + $"Keys must look like {split.Heldout[0].Key}|0."
                );
            }

            if (missing > 0)
            {
                say?.Invoke($"{path} has no {method.Name} score for {missing} of {total} candidates, which rank last.");
            }
        }

        return methods is []
            ? throw new InputException($"{path} holds no scores. Each row needs \"key\" and a number for each method.")
            : methods;
    }

    private static JsonObject ScoresOf(Pool pool, Candidate candidate, List<RankingMethod> scorers)
    {
        static double? Finite(double score) => double.IsFinite(score) ? score : null;

        var row = new JsonObject { ["format_version"] = 1, ["key"] = pool.KeyOf(candidate) };
        foreach (var (name, best, valid) in scorers)
        {
            row[valid is null ? name : $"{name}_best"] = Finite(best(pool, candidate));
            if (valid is not null)
            {
                row[$"{name}_valid"] = Finite(valid(pool, candidate));
            }
        }

        return row;
    }

    private static RankSummary Evaluate(PoolSplit split, List<RankingMethod> scorers)
    {
        var judged = split.Heldout.FindAll(pool => pool.HasBest);
        var oracle = judged.Sum(pool => pool.BestSaving);
        var prior = RankingMethod.Prior(split.Training);
        RankingMethod?[] methods = [.. RankingMethod.Rules, prior, .. scorers, RankingMethod.FirstSuccess];
        MethodScore ScoreOf(RankingMethod method) =>
            new(
                method.Name,
                Bootstrap.Mean(method.CreditByFile(judged))!,
                method.ValidityAuroc(split.Heldout)?.ToDouble(),
                oracle > 0 ? judged.Sum(pool => method.Saving(pool).ToDouble()) / oracle : null
            );
        Interval? LeadOver(RankingMethod? other) =>
            scorers.Find(scorer => scorer.Name == WithGoal) is { } ranker && other is not null
                ? Bootstrap.Difference(ranker.CreditByFile(judged), other.CreditByFile(judged))
                : null;
        return new()
        {
            TrainingPools = split.Training.Count,
            SharedGoalsDropped = split.SharedGoals,
            HeldoutPools = split.Heldout.Count,
            HeldoutWithBest = judged.Count,
            Methods = [.. methods.OfType<RankingMethod>().Select(ScoreOf)],
            LeadOverPrior = LeadOver(prior),
            GoalAblation = LeadOver(scorers.Find(scorer => scorer.Name == WithoutGoal)),
        };
    }
}
