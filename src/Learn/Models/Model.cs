using System.Collections.Concurrent;
using System.Text.Json;

namespace LeanPolish.Learn;

/// <summary>A prompt, and the site (<c>file:start:end</c>) or file that it is about.</summary>
internal sealed record Question(string Prompt, string Place);

/// <summary>Answers prompts from saved generations where it can, and else from the endpoint.</summary>
internal sealed class Model : IDisposable
{
    private readonly ModelOptions options;
    private readonly Decoding decoding;
    private readonly SavedGenerations? given;
    private readonly Endpoint? endpoint;
    private readonly TextScorer? scorer;
    private readonly GenerationLog? log;
    private readonly SemaphoreSlim turns;
    private readonly ConcurrentDictionary<Finish, int> finishes = new();

    public Model(ModelOptions options, Decoding defaults, string method, string outFolder)
    {
        options.Check();
        (this.options, turns) = (options, new(options.Concurrency));
        decoding = defaults with
        {
            Samples = options.Samples ?? defaults.Samples,
            Temperature = options.Temperature ?? defaults.Temperature,
            MaxTokens = options.MaxTokens ?? defaults.MaxTokens,
        };
        if (options.Generations is { } file)
        {
            given = SavedGenerations.Read(file);
            return;
        }

        // Other settings get another file, so a resumed run never mixes two ways of decoding.
        var settings = JsonSerializer.Serialize(
            new
            {
                options.Model,
                options.Api,
                options.Seed,
                options.TopP,
                options.TopK,
                options.MinP,
                options.RepetitionPenalty,
                decoding.Temperature,
                decoding.MaxTokens,
            },
            Json.Compact
        );
        var stamp = Sha256.OfParts([
            settings,
            .. decoding.Demonstrations.SelectMany(shown => new[] { shown.Prompt, shown.Answer }),
        ]);
        endpoint = new(options);
        scorer = new(endpoint, options);
        log = new(Path.Combine(outFolder, "generations", $"{RecordName.Of(method)}.{stamp[..8]}.jsonl"));
    }

    /// <summary>How the replies so far ended.</summary>
    public SortedDictionary<string, int> Finishes =>
        new(finishes.ToDictionary(count => Json.NameOf(count.Key), count => count.Value), StringComparer.Ordinal);

    public ParallelOptions Parallelism(CancellationToken cancel) =>
        new() { MaxDegreeOfParallelism = options.Concurrency, CancellationToken = cancel };

    /// <summary>For each question, the greedy generation and then the samples.</summary>
    public async Task<List<Generation>[]> AnswerAsync(IReadOnlyList<Question> questions, CancellationToken cancel)
    {
        List<int?> wanted =
        [
            .. decoding.Greedy || decoding.Samples == 0 ? [null] : Array.Empty<int?>(),
            .. Enumerable.Range(0, decoding.Samples).Select(sample => (int?)sample),
        ];
        var answers = questions
            .Select(question => given is null ? [.. new Generation[wanted.Count]] : Given(question))
            .ToArray();
        var requests = given is null
            ? Enumerable.Range(0, questions.Count).SelectMany(at => wanted.Select((sample, slot) => (at, slot, sample)))
            : [];
        await Parallel.ForEachAsync(requests, Parallelism(cancel), async (request, token) =>
        {
            var prompt = questions[request.at].Prompt;
            var index = request.sample is { } sample ? $"{sample}" : SavedGenerations.Greedy;
            answers[request.at][request.slot] = await LoggedAsync(
                prompt,
                index,
                () => endpoint!.GenerateAsync(prompt, decoding, request.sample, token),
                token
            );
        });
        Array.ForEach(answers, answer => answer.ForEach(Count));
        return answers;
    }

    /// <summary>The log-probability of a text. Only its difference from that of its start has a meaning.</summary>
    public async Task<double?> LogProbabilityAsync(string text, string start, CancellationToken cancel)
    {
        var generation = given is null
            ? await LoggedAsync(text, SavedGenerations.Greedy, () => scorer!.ScoreAsync(text, start, cancel), cancel)
            : Given(new(text, ""))[0];
        Count(generation);
        return generation.LogProbability;
    }

    /// <summary>A file or a server that answers nothing would otherwise pass for a model that never succeeds.</summary>
    public void CheckAnswered()
    {
        if (finishes.Keys.ToList() is [Finish.Missing])
        {
            throw new InputException(
                $"No generation in {options.Generations} is for these inputs. "
                    + "Check that prompt_sha256, or file, start_byte and end_byte, match them."
            );
        }

        var refused = finishes.GetValueOrDefault(Finish.PromptTooLong);
        if (refused == 0)
        {
            return;
        }

        const string Remedy = "Serve the model with a longer context, and run the same command again.";
        if (finishes.Count == 1)
        {
            throw new InputException($"The server refused every prompt as too long. {Remedy}");
        }

        options.Say?.Invoke(
            $"Warning: the server refused {refused} of {finishes.Values.Sum()} requests as too long. {Remedy}"
        );
    }

    public void Dispose()
    {
        endpoint?.Dispose();
        log?.Dispose();
        turns.Dispose();
    }

    private void Count(Generation generation) => finishes.AddOrUpdate(generation.Finish, 1, (_, count) => count + 1);

    private List<Generation> Given(Question question)
    {
        bool IsWanted(Generation saved) => !(int.TryParse(saved.Index, out var sample) && sample >= options.Samples);

        string[] subjects = [Sha256.Of(question.Prompt), question.Place];
        return subjects.Select(subject => given!.At(subject).FindAll(IsWanted)).FirstOrDefault(found => found.Count > 0)
            ?? [new("", Finish.Missing) { Index = SavedGenerations.Greedy }];
    }

    private async Task<Generation> LoggedAsync(
        string prompt,
        string index,
        Func<Task<Generation>> ask,
        CancellationToken cancel
    )
    {
        var hash = Sha256.Of(prompt);
        if (log!.Find(hash, index) is { } known)
        {
            return known;
        }

        await turns.WaitAsync(cancel);
        try
        {
            return log.Add(hash, await ask() with { Index = index });
        }
        catch (PromptTooLongException)
        {
            // That is the server's setting and not the model's answer, so the next run asks again.
            return new("", Finish.PromptTooLong) { Index = index };
        }
        finally
        {
            turns.Release();
        }
    }
}
