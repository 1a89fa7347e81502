namespace LeanPolish.Engine;

/// <summary>A file that got its old text back, because a module did not build with the new one.</summary>
/// <param name="File">The file, as rows name it.</param>
/// <param name="Module">The module that failed.</param>
/// <param name="Error">Its first error.</param>
public sealed record PutBack(string File, string Module, string Error);

/// <summary>A file that has a shorter text and was not overwritten with it.</summary>
public sealed record NotWritten(string File, string Reason);

/// <summary>Overwrites inputs with their results, after saving their old texts under <c>texts/</c>.</summary>
internal sealed class InPlaceEdits(
    IReadOnlyList<ProofInput> inputs,
    string outFolder,
    PolishOptions options,
    PolishExecution execution
)
{
    private readonly AppliedResults applied = new(outFolder);
    private readonly List<PutBack> putBack = [];
    private readonly List<NotWritten> notWritten = [];

    /// <summary>Whether to build the changed modules of a Lake project and all that import them.</summary>
    public bool Builds { get; init; } = true;

    public IReadOnlyList<PutBack> PutBack => putBack;

    public IReadOnlyList<NotWritten> NotWritten => notWritten;

    /// <summary>
    /// Takes back the changes of a run that was killed, so that this run makes and confirms them again.
    /// </summary>
    public void UndoUnfinished()
    {
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        var unfinished = applied.Unfinished.ToHashSet();
        foreach (var input in inputs.Where(input => unfinished.Contains(input.Path)))
        {
            var result = applied.Of(input).LastOrDefault();
            var saved = Path.Combine(outFolder, StoredText.NameOf(result?.Report.ContentSha256 ?? ""));
            if (File.Exists(saved))
            {
                new FileChange(input, SourceText.Read(saved), SourceText.From(result!.Shortened!)).Undo();
            }
        }
    }

    public async Task ApplyAsync(CancellationToken cancel)
    {
        using var output = new OutputFolder(outFolder, CorpusWriter.Writer);
        var changes = Prepare(output);
        output.Commit();

        var ofOtherRuns = applied.Unfinished.Except(inputs.Select(input => input.Path)).ToList();
        applied.Unfinished = [.. ofOtherRuns, .. changes.Select(change => change.Input.Path)];
        foreach (var project in changes.GroupBy(ProjectOf))
        {
            await ApplyAsync(project.Key, [.. project], cancel);
        }

        applied.Unfinished = ofOtherRuns;

        var overtaken = changes.Where(change => !change.IsApplied).Select(change => change.Input.File);
        var unexplained = overtaken.Except(putBack.Select(file => file.File));
        notWritten.AddRange(unexplained.Select(file => new NotWritten(file, FileChange.ChangedMeanwhile)));
    }

    /// <summary>Saves all that is needed to undo the changes and to replay their rows.</summary>
    private List<FileChange> Prepare(OutputFolder output)
    {
        var changes = new List<FileChange>();
        var ownFiles = inputs.Where(input => !ProofTable.Holds(input.Path));
        foreach (var (input, result) in Polisher.Results([.. ownFiles], outFolder))
        {
            if (result.Shortened is null)
            {
                continue;
            }

            var change = new FileChange(input, SourceText.Read(input.Path), SourceText.From(result.Shortened));
            var isCurrent = change.Before.Hash == result.Report.ContentSha256;
            var obstacle = isCurrent ? change.Obstacle(options) : FileChange.ChangedMeanwhile;
            if (obstacle is not null)
            {
                notWritten.Add(new(input.File, obstacle));
                continue;
            }

            AtomicFile.WriteBytes(output.DraftOf(StoredText.NameOf(change.Before.Hash)), change.Before.Bytes);
            applied.Add(input, result);
            changes.Add(change);
        }

        return changes;
    }

    private string? ProjectOf(FileChange change) =>
        execution.ProjectRoot ?? LakeProject.WorkspaceAbove(change.Input.Path);

    private async Task ApplyAsync(string? project, List<FileChange> changes, CancellationToken cancel)
    {
        if (!Builds || project is null || !LakeProject.IsRoot(project))
        {
            changes.ForEach(change => change.Apply());
            return;
        }

        var toolchain = await Toolchain.FindAsync(project, project, cancel);
        putBack.AddRange(await new GuardedBuild(new(toolchain), changes, execution.Say).RunAsync(cancel));
    }
}
