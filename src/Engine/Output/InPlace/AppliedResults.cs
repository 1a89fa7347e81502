using System.Text.Json;

namespace LeanPolish.Engine;

/// <summary>
/// The results that were written over their inputs. No later run can make their rows again, so they are kept apart
/// from the cache, and later runs write them out with their own.
/// </summary>
internal sealed class AppliedResults(string outFolder)
{
    private readonly string folder = Path.Combine(outFolder, OutputFolder.State, "applied");

    /// <summary>Lists the inputs whose change has begun and is not yet confirmed by a build.</summary>
    private string UnfinishedList => Path.Combine(folder, "unfinished.txt");

    public IReadOnlyList<string> Unfinished
    {
        get => File.Exists(UnfinishedList) ? File.ReadAllLines(UnfinishedList) : [];
        set => AtomicFile.WriteText(UnfinishedList, string.Join('\n', value));
    }

    /// <summary>An input's applied results, oldest first.</summary>
    public List<FileResult> Of(ProofInput input)
    {
        var lines = File.Exists(PathOf(input)) ? File.ReadLines(PathOf(input)) : [];
        return [.. lines.Select(line => JsonSerializer.Deserialize<FileResult>(line, Json.Compact)!)];
    }

    /// <summary>Those that started from another text than this result did.</summary>
    public IEnumerable<FileResult> Before(ProofInput input, FileResult result) =>
        Of(input).Where(applied => applied.Report.ContentSha256 != result.Report.ContentSha256);

    public void Add(ProofInput input, FileResult result) =>
        Json.WriteLines(PathOf(input), Before(input, result).Append(result));

    private string PathOf(ProofInput input) => input.Output(folder, ".applied");
}
