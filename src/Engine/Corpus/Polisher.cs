using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Shortens a corpus. Work is kept as it is done, so running again resumes.</summary>
public static class Polisher
{
    /// <summary>Stored results hold for as long as this does. It goes up with every change to what the engine makes of a file.</summary>
    public static int EngineVersion => 6;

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
        var cached = await run.ComputeAsync(cancel);
        return Write(inputs, output) with { Cached = cached };
    }

    /// <summary>Stores the result of each input that has none for these options and this toolchain.</summary>
    /// <returns>How many already had one.</returns>
    public static Task<int> ComputeAsync(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        PolishExecution execution,
        CancellationToken cancel
    ) => new CorpusRun(inputs, outFolder, options, execution).ComputeAsync(cancel);

    /// <summary>Writes the corpus folder from stored results. It needs no Lean.</summary>
    public static PolishSummary Collect(IReadOnlyList<ProofInput> inputs, string outFolder)
    {
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        return Write(inputs, output);
    }

    /// <summary>The stored results of the inputs as they now are.</summary>
    public static IEnumerable<(ProofInput Input, FileResult Result)> Results(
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

    private static PolishSummary Write(IReadOnlyList<ProofInput> inputs, OutputFolder output)
    {
        var summary = CorpusWriter.Write(output.Draft, Results(inputs, output.Folder));
        output.Commit(isOutdated: CorpusWriter.OptionalFiles(inputs).Contains);
        return summary;
    }
}
