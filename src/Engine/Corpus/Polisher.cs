using System.Reflection;

namespace LeanPolish.Engine;

/// <summary>Shortens a corpus. Work is kept as it is done, so running again resumes.</summary>
public static class Polisher
{
    /// <summary>
    /// Stands for the source of the engine, its worker and its libraries, as the build hashed it. Stored results hold
    /// for as long as this does. It can be compared for equality only.
    /// </summary>
    public static int EngineVersion { get; } = Convert.ToInt32(SourceHash()[..7], fromBase: 16);

    public static async Task<PolishSummary> RunAsync(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        PolishExecution execution,
        CancellationToken cancel
    )
    {
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        var run = new CorpusRun(inputs, outFolder, options, execution) { Output = output };
        await run.ComputeAsync(cancel);

        // One file's accident does not cost the others their outputs.
        var finished = inputs.Except(run.Stopped).ToList();
        var summary = finished is [] ? new() : Write(finished, output);
        run.RequireNoAccident();
        return summary with { Cached = run.Cached };
    }

    /// <summary>Stores the result of each input that has none for these options and this toolchain.</summary>
    internal static async Task ComputeAsync(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        PolishExecution execution,
        CancellationToken cancel
    )
    {
        var run = new CorpusRun(inputs, outFolder, options, execution);
        await run.ComputeAsync(cancel);
        run.RequireNoAccident();
    }

    /// <summary>Writes the corpus folder from stored results. It needs no Lean.</summary>
    internal static PolishSummary Collect(IReadOnlyList<ProofInput> inputs, string outFolder)
    {
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        return Write(inputs, output);
    }

    /// <summary>The stored results of the inputs as they now are.</summary>
    internal static IEnumerable<(ProofInput Input, FileResult Result)> Results(
        IReadOnlyList<ProofInput> inputs,
        string outFolder
    )
    {
        var store = new ResultStore(outFolder);
        foreach (var input in inputs)
        {
            var result = store.Find(input);
            if (result is null || result.Report.ContentSha256 != Sha256.OfFile(input.Path))
            {
                throw new InputException(
                    $"{outFolder} has no result for {input.Path} as it now is. Run `repro polish` on it."
                );
            }

            yield return (input, result);
        }
    }

    private static string SourceHash() =>
        typeof(Polisher)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "SourceHash")
            .Value!;

    private static PolishSummary Write(IReadOnlyList<ProofInput> inputs, OutputFolder output)
    {
        var applied = new AppliedResults(output.Folder);
        var summary = CorpusWriter.Write(output.Draft, Results(inputs, output.Folder), applied.Before);
        output.Commit(isOutdated: CorpusWriter.OptionalFiles(inputs).Contains);
        return summary;
    }
}
