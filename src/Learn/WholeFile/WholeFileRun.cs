using System.Collections.Concurrent;

namespace LeanPolish.Learn;

/// <summary>
/// Shortens a corpus with a model's help. Generations, verdicts and symbolic passes are kept as they come, so running
/// again resumes.
/// </summary>
public static class WholeFileRun
{
    private const string Shortened = "_shortened.lean";

    public static async Task<WholeFileSummary> RunAsync(
        WholeFileOptions options,
        string outFolder,
        CancellationToken cancel
    )
    {
        options.Model.Check();
        var reading = options.Inputs with { ProjectRoot = options.Inputs.ProjectRoot ?? options.Replay.ProjectRoot };
        var inputs = ProofInputs.Find(options.Paths, outFolder, reading);
        var old = options.ReplayMix is { } mix ? TrainingExample.Read(mix) : null;
        var corpus = RecordName.Of(inputs[0].Corpus);
        var method = RecordName.Of(options.Model.Name ?? DefaultName(options));
        var decoding =
            options.Pass == NeuralPass.Hybrid ? Decoding.LocalEdit : Decoding.WholeProof with { Greedy = false };
        using var model = new Model(options.Model, decoding, method, outFolder);
        var results = await ShortenAsync(inputs, model, options, outFolder, cancel);
        model.CheckAnswered();

        // It is opened only now, so that several models can be asked into one folder at the same time.
        using var output = new OutputFolder(outFolder, "hybrid");
        var folder = output.DraftOf("hybrid", corpus, method);
        foreach (var input in inputs.Where(input => results[input].Text.Hash != Sha256.OfFile(input.Path)))
        {
            AtomicFile.WriteBytes(input.Output(folder, Shortened), results[input].Text.Bytes);
        }

        var outcomes = inputs.Select(input => results[input].Outcome).ToList();
        Json.WriteLines(folder + ".jsonl", outcomes);
        var summary = new WholeFileSummary
        {
            Corpus = corpus,
            Method = method,
            Files = outcomes.Count,
            Shortened = outcomes.Count(file => file.TokensOut < file.TokensOriginal),
            TokensOriginal = outcomes.Sum(file => (long)file.TokensOriginal),
            TokensSaved = outcomes.Sum(file => (long)file.TokensOriginal - file.TokensOut),
            TokensSavedByModel = outcomes.SelectMany(file => file.Edits).Sum(edit => (long)edit.TokensSaved),
            EditsApplied = outcomes.Sum(file => file.NApplied),
            NewEdits = SelfTraining.Write(
                output.DraftOf("self_training", corpus, method),
                outcomes.SelectMany(file => file.Verified),
                old,
                options.Model.Seed
            ),
            Generations = model.Finishes,
            Verdicts = outcomes
                .SelectMany(file => file.Verdicts)
                .AggregateBy(count => count.Key, 0, (sum, count) => sum + count.Value)
                .ByName(),
            Failures =
            [
                .. outcomes
                    .Where(file => file.Error is not null)
                    .Select(file => new FileProblem(file.File, file.Error!)),
            ],
        };
        Json.WriteFile(folder + ".summary.json", summary);

        var texts = inputs.Select(input => input.Output($"hybrid/{corpus}/{method}/", Shortened)).ToHashSet();
        var sets = $"self_training/{corpus}/{method}/";
        output.Commit(isOutdated: name => texts.Contains(name) || name.StartsWith(sets, StringComparison.Ordinal));
        return summary;
    }

    /// <summary>Variants get names of their own, so that one does not overwrite another's cell.</summary>
    private static string DefaultName(WholeFileOptions options) =>
        string.Concat(
            $"{Json.NameOf(options.Pass)}_{options.Model.DefaultName}",
            options.Symbolic switch
            {
                Symbolic.Before => "",
                Symbolic.None => "_alone",
                _ => $"_symbolic_{Json.NameOf(options.Symbolic)}",
            },
            options.Polish.Profile == Profile.Paper ? "" : $"_{Json.NameOf(options.Polish.Profile)}",
            options.Polish.Fixpoint ? "_fixpoint" : "",
            options.KeepSpecific ? "_specific" : "",
            options.PerDeclaration ? "_per_declaration" : "",
            options.Rounds > 1 ? $"_{options.Rounds}rounds" : ""
        );

    private static async Task<ConcurrentDictionary<ProofInput, (FileOutcome Outcome, SourceText Text)>> ShortenAsync(
        IReadOnlyList<ProofInput> inputs,
        Model model,
        WholeFileOptions options,
        string outFolder,
        CancellationToken cancel
    )
    {
        var (replay, results) = (options.Replay, new ConcurrentDictionary<ProofInput, (FileOutcome, SourceText)>());

        // After the first turn, even the symbolic pass runs what a model wrote.
        var limits = await Sandbox.AroundAsync(replay.Limits, replay.Say, cancel);
        var contained = options with { Replay = replay with { Limits = limits } };
        async Task AttemptAsync(ProofInput input, InstalledLean lean, WorkerSlot slot, CancellationToken token)
        {
            var turns = new Alternation(input, lean, slot, model, contained, outFolder);
            results[input] = (await turns.RunAsync(token), turns.Text);
            replay.Progress?.Invoke(results.Count, inputs.Count);
        }

        var projects = inputs.GroupBy(input => replay.ProjectRoot ?? LakeProject.WorkspaceAbove(input.Path));
        try
        {
            foreach (var project in projects)
            {
                var toolchain = await Toolchain.FindAsync(replay.ProjectRoot, project.First().Path, cancel);
                var lean = new InstalledLean(toolchain, limits, replay.Say);
                await WorkerPool.ForEachAsync(
                    new AccidentWatch(lean),
                    project.OrderBy(input => Header.Of(SourceText.Read(input.Path)).Key, StringComparer.Ordinal),
                    replay.Jobs,
                    (input, slot, token) => RunOrRetryAsync(() => AttemptAsync(input, lean, slot, token)),
                    cancel
                );
            }
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException($"{error.Message} Use a Lean version that docs/limits.md lists.", error);
        }
        catch (AccidentException error)
        {
            throw new MissingToolException($"Lean was stopped twice. {error.Message} Run this again to go on.", error);
        }

        return results;
    }

    /// <summary>Answers and verdicts are stored, so a second attempt soon reaches where Lean was stopped.</summary>
    private static async Task RunOrRetryAsync(Func<Task> attempt)
    {
        try
        {
            await attempt();
        }
        catch (AccidentException)
        {
            await attempt();
        }
    }
}
