using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>How the work is carried out. None of it changes a result, short of running out of memory.</summary>
public sealed record PolishExecution
{
    /// <summary>The Lake project. By default it is the nearest one above each input.</summary>
    public string? ProjectRoot { get; init; }

    public int Workers { get; init; } = 1;

    public LeanLimits Limits { get; init; } = new();

    /// <summary>Told of (done, total) files, from any thread.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Told of what the user should know.</summary>
    public Action<string>? Say { get; init; }
}

/// <summary>Shortens a corpus. Finished files are kept as they finish, so running again resumes.</summary>
public static class Polisher
{
    public static async Task<PolishSummary> RunAsync(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        PolishExecution execution,
        CancellationToken cancel
    )
    {
        var cached = await ComputeAsync(inputs, outFolder, options, execution, cancel);
        return Collect(inputs, outFolder) with { Cached = cached };
    }

    /// <summary>Stores the result of each input that has none for these options and this toolchain.</summary>
    /// <returns>How many already had one.</returns>
    public static async Task<int> ComputeAsync(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        PolishExecution execution,
        CancellationToken cancel
    )
    {
        var store = new ResultStore(outFolder);
        var (done, cached) = (0, 0);
        var limits = await Sandbox.AroundAsync(execution.Limits, execution.Say, cancel);
        foreach (var project in inputs.GroupBy(input => execution.ProjectRoot ?? LakeProject.RootAbove(input.Path)))
        {
            var lean = new InstalledLean(
                await Toolchain.FindAsync(execution.ProjectRoot, project.First().Path, cancel),
                limits,
                execution.Say
            );

            // Files with the same imports share a worker, and starting with the largest keeps the workers even.
            var ordered = project
                .OrderBy(input => Header.Of(SourceText.Read(input.Path)).Key, StringComparer.Ordinal)
                .ThenByDescending(input => new FileInfo(input.Path).Length);
            try
            {
                await WorkerPool.ForEachAsync(
                    lean,
                    ordered,
                    execution.Workers,
                    async (input, slot, token) =>
                    {
                        var source = SourceText.Read(input.Path);
                        var key = ResultStore.KeyOf(input, source, options, lean, execution.Limits);
                        if (store.Has(input, key))
                        {
                            Interlocked.Increment(ref cached);
                        }
                        else
                        {
                            var result = await FilePolisher.PolishAsync(slot, input, source, options, token);

                            // An interrupt reaches Lean too, and must not be stored as the file's failure.
                            token.ThrowIfCancellationRequested();
                            store.Store(input, key, result);
                        }

                        execution.Progress?.Invoke(Interlocked.Increment(ref done), inputs.Count);
                    },
                    cancel
                );
            }
            catch (WorkerUnavailableException error)
            {
                throw new MissingToolException($"{error.Message} It is tested on Lean 4.33.0.", error);
            }
        }

        return cached;
    }

    /// <summary>Writes the corpus folder from stored results. It needs no Lean.</summary>
    public static PolishSummary Collect(IReadOnlyList<ProofInput> inputs, string outFolder) =>
        CorpusWriter.Write(outFolder, Results(inputs, outFolder));

    /// <summary>The stored results of the inputs as they now are.</summary>
    public static IEnumerable<(ProofInput Input, FileResult Result)> Results(
        IReadOnlyList<ProofInput> inputs,
        string outFolder
    )
    {
        var store = new ResultStore(outFolder);
        return inputs.Select(input =>
            store.Find(input) is { } result && result.Report.ContentSha256 == Sha256.OfFile(input.Path)
                ? (input, result)
                : throw new InputException(
                    $"{outFolder} has no result for {input.Path} as it now is. Run `repro polish` on it."
                )
        );
    }
}
