namespace LeanPolish.Learn;

public sealed record EditOptions
{
    /// <summary>Corpus folders, or files of accepted rows or of sites.</summary>
    public required IReadOnlyList<string> Sites { get; init; }

    public required ModelOptions Model { get; init; }

    /// <summary>
    /// Training rows or an SFT set to draw four demonstrations from. Without them the run is zero-shot.
    /// </summary>
    public string? FourShot { get; init; }

    /// <summary>Complete pools, or corpus folders. A ranker that is trained on them scores each sample.</summary>
    public IReadOnlyList<string> RankerPools { get; init; } = [];

    /// <summary>
    /// Where the sources and Lean are, and the limits. The mode is not read: every success is judged fresh.
    /// </summary>
    public ReplayOptions Replay { get; init; } = new();
}

/// <summary>
/// Conditional local editing: a model proposes at the sites that the teacher chose, and Lean decides.
/// </summary>
public static class EditRun
{
    public static async Task<EditSummary> RunAsync(EditOptions options, string outFolder, CancellationToken cancel)
    {
        options.Model.Check();
        var method = RecordName.Of(
            options.Model.Name ?? options.Model.DefaultName + (options.FourShot is null ? "" : "_4shot")
        );
        var files = options.Sites.SelectMany(path => RowFiles.Expand(path, RowStreams.Training)).ToList();
        OutputFolder.RequireOutside(Path.Combine(outFolder, "edit"), [.. files, options.Model.Generations]);

        var pools = options.RankerPools.SelectMany(path => RowFiles.Expand(path, RowStreams.Pools)).ToList();
        var near = files
            .Select(file => Path.GetDirectoryName(Path.GetFullPath(file)))
            .Append(options.Replay.ProjectRoot);
        var judge = new SpliceVerdicts(
            options.Replay with
            {
                Roots = options.Replay.Roots is []
                    ? [".", .. near.OfType<string>().Where(Directory.Exists)]
                    : options.Replay.Roots,
                CacheFolder = options.Replay.CacheFolder ?? Path.Combine(outFolder, ".verdicts"),
            }
        );
        var leftOut = new SortedDictionary<string, int>(StringComparer.Ordinal);
        var sites = await LocatedAsync(TeacherSite.Read(files, leftOut), judge, options, leftOut, cancel);
        var decoding = Decoding.LocalEdit with
        {
            Demonstrations = options.FourShot is null ? [] : Demonstrations.Choose(options.FourShot, sites),
        };
        using var model = new Model(options.Model, decoding, method, outFolder);
        var answers = await model.AnswerAsync(sites.ConvertAll(site => new Question(site.Prompt, site.Place)), cancel);
        model.CheckAnswered();

        var outputs = sites
            .Zip(answers)
            .SelectMany(asked => asked.Second.Select(generation => new EditOutput(asked.First, generation)))
            .Where(output => output.Replacement is not null)
            .ToList();
        var splices = outputs
            .Select(output => new Splice(output.Site, output.Replacement!))
            .Concat(sites.Where(site => !site.ShowsGoal).Select(site => new Splice(site, "")))
            .Where(splice => splice.Site.SavingOf(splice.Replacement) > 0)
            .Distinct()
            .ToList();
        var scores = pools is [] ? [] : SelectionScores.Of(outputs, pools, cancel);
        var verdicts = await judge.JudgeAsync(splices, cancel);

        // It is opened only now, so that several models can be asked into one folder at the same time.
        using var results = new OutputFolder(outFolder, "edit");
        foreach (var corpus in sites.GroupBy(site => RecordName.Of(site.Corpus)))
        {
            Json.WriteLines(
                results.DraftOf("edit", $"eval_sites_{corpus.Key}.jsonl"),
                corpus.Select(site => site.Record(("prompt", site.Prompt)))
            );
        }

        Json.WriteLines(
            results.DraftOf("edit", $"{method}.kernel_verified.jsonl"),
            splices.Select(splice => SpliceVerdicts.Record(splice, verdicts[splice]))
        );
        Json.WriteLines(
            results.DraftOf("edit", $"cands_{method}.jsonl"),
            outputs.Select(output =>
                output.Site.Record(
                    ("model_tag", method),
                    ("model", options.Model.Model),
                    ("decoding_index", SavedGenerations.IndexValue(output.Generation.Index)),
                    ("replacement", output.Replacement),
                    ("raw_output", output.Generation.Text)
                )
            )
        );
        var scoresFile = $"edit/selection_scores_{method}.jsonl";
        if (scores.Count > 0)
        {
            Json.WriteLines(results.DraftOf(scoresFile), scores);
        }

        var bySite = outputs.ToLookup(output => output.Site);
        var summary = new EditSummary(
            method,
            [.. sites.GroupBy(site => site.Corpus).Select(corpus => Score([.. corpus], bySite, verdicts))],
            model.Finishes,
            verdicts.Values.CountBy(SpliceVerdicts.VerdictOf).ByName(),
            leftOut
        );
        Json.WriteFile(results.DraftOf("edit", $"{method}.summary.json"), summary);

        // Scores of an earlier run would be taken for those of these outputs.
        results.Commit(isOutdated: name => name == scoresFile);
        return summary;
    }

    /// <summary>No generation is spent on a site whose source is missing or has changed.</summary>
    private static async Task<List<TeacherSite>> LocatedAsync(
        List<TeacherSite> sites,
        SpliceVerdicts judge,
        EditOptions options,
        SortedDictionary<string, int> leftOut,
        CancellationToken cancel
    )
    {
        var found = sites
            .Zip(await judge.LocateAsync(sites, cancel))
            .ToLookup(site => SpliceVerdicts.VerdictOf(site.Second) == Json.NameOf(Verdict.SpliceOk));
        var example = found[false]
            .Select(site => $"{site.First.Place}: {site.Second.Text("kernel_first_error")}.")
            .FirstOrDefault();
        if (!found[true].Any())
        {
            throw new InputException(
                $"There is no site to edit in {string.Join(", ", options.Sites)}. "
                    + $"{example ?? "Name accepted rows or a file of sites."}"
            );
        }

        foreach (var (verdict, count) in found[false].CountBy(site => SpliceVerdicts.VerdictOf(site.Second)))
        {
            leftOut[verdict] = count;
        }

        if (example is not null)
        {
            options.Replay.Say?.Invoke(
                $"Warning: {found[false].Count()} sites do not fit their sources and are left out, such as {example}"
            );
        }

        return [.. found[true].Select(site => site.First)];
    }

    private static EditScore Score(
        List<TeacherSite> sites,
        ILookup<TeacherSite, EditOutput> outputs,
        Dictionary<Splice, Row> verdicts
    )
    {
        int Saving(TeacherSite site, string? replacement) =>
            replacement is not null
            && verdicts.TryGetValue(new(site, replacement), out var verdict)
            && SpliceVerdicts.Passes(verdict)
                ? site.SavingOf(replacement)
                : 0;
        string? Greedy(TeacherSite site) => outputs[site].FirstOrDefault(output => output.IsGreedy)?.Replacement;

        var won = sites.Where(site => Saving(site, Greedy(site)) > 0).ToHashSet();
        var sampled = sites.ConvertAll(site =>
            outputs[site]
                .Where(output => !output.IsGreedy)
                .Select(output => Saving(site, output.Replacement))
                .DefaultIfEmpty()
                .Max()
        );
        return new()
        {
            Corpus = sites[0].Corpus,
            Sites = sites.Count,
            Successes = won.Count,
            SuccessRate = new FileBootstrap().Mean(
                sites.Select(site => new SiteScore(site.File, won.Contains(site) ? 1 : 0))
            )!,
            TacticSites = sites.Count(site => site.Type == RowTypes.TacticReplacement),
            TacticSuccesses = won.Count(site => site.Type == RowTypes.TacticReplacement),
            NovelSuccesses = won.Count(site => Greedy(site)!.Trim() != site.Reference.Trim()),
            TokensSaved = won.Sum(site => Saving(site, Greedy(site))),
            SampledSuccesses = sampled.Count(saving => saving > 0),
            SampledTokensSaved = sampled.Sum(),
            DeleteRuleSuccesses = sites.Count(site => !site.ShowsGoal && Saving(site, "") > 0),
        };
    }
}
