using System.Collections.Concurrent;
using System.Diagnostics;

namespace LeanPolish.Engine;

/// <summary>Hands a corpus's files to workers, and stores what they make of each.</summary>
internal sealed class CorpusRun(
    IReadOnlyList<ProofInput> inputs,
    string outFolder,
    PolishOptions options,
    PolishExecution execution
)
{
    private readonly ResultStore store = new(outFolder);
    private readonly ConcurrentDictionary<ProofInput, string> accidents = [];
    private LeanLimits limits = execution.Limits;
    private SpareWorkers? spare;
    private SavedImports? imports;
    private int done;
    private int cached;

    /// <summary>If set, each checked pass is also written where the file's outputs will be.</summary>
    public OutputFolder? Output { get; init; }

    /// <summary>How many inputs already had a result.</summary>
    public int Cached => cached;

    /// <summary>The inputs that have no result, because the machine stopped Lean in two attempts.</summary>
    public IEnumerable<ProofInput> Stopped => inputs.Where(accidents.ContainsKey);

    public async Task ComputeAsync(CancellationToken cancel)
    {
        limits = await Sandbox.AroundAsync(execution.Limits, execution.Say, cancel);
        foreach (
            var project in inputs.GroupBy(input => execution.ProjectRoot ?? LakeProject.WorkspaceAbove(input.Path))
        )
        {
            var toolchain = await Toolchain.FindAsync(execution.ProjectRoot, project.First().Path, cancel);
            var lean = new InstalledLean(toolchain, limits, execution.Say);
            await SelfTest.RequireOnceAsync(lean, execution.Say, cancel);
            using var importsOfProject = new SavedImports(lean);
            imports = importsOfProject;
            spare = new(execution.Workers, project.Count());
            try
            {
                await WorkerPool.ForEachAsync(
                    new AccidentWatch(lean),
                    InWorkOrder(project),
                    execution.Workers,
                    (input, slot, token) => ComputeAsync(input, lean, slot, token),
                    cancel
                );
            }
            catch (WorkerUnavailableException error)
            {
                throw new MissingToolException($"{error.Message} Use a Lean version that docs/limits.md lists.", error);
            }
        }
    }

    public void RequireNoAccident()
    {
        if (Stopped.FirstOrDefault() is { } first)
        {
            throw new MissingToolException(
                $"Files without a result, because Lean was stopped twice: {accidents.Count}. "
                    + $"The first is {first.File}: {accidents[first]} Run the same command again to try them again."
            );
        }
    }

    /// <summary>
    /// Files with the same imports share a worker, and starting with the largest keeps the workers even.
    /// </summary>
    private static IEnumerable<ProofInput> InWorkOrder(IEnumerable<ProofInput> files) =>
        files
            .OrderBy(input => Header.Of(SourceText.Read(input.Path)).Key, StringComparer.Ordinal)
            .ThenByDescending(input => new FileInfo(input.Path).Length);

    private async Task ComputeAsync(ProofInput input, InstalledLean lean, WorkerSlot slot, CancellationToken cancel)
    {
        var source = SourceText.Read(input.Path);
        var key = ResultStore.KeyOf(input, source, options, lean, execution.Limits);
        if (store.HasFinal(input, key))
        {
            Interlocked.Increment(ref cached);
        }
        else
        {
            await StoreAsync(input, source, key, slot, cancel);
        }

        spare!.Release();
        execution.Progress?.Invoke(Interlocked.Increment(ref done), inputs.Count);
    }

    private async Task StoreAsync(
        ProofInput input,
        SourceText source,
        string key,
        WorkerSlot slot,
        CancellationToken cancel
    )
    {
        async Task<FileResult?> AttemptAsync()
        {
            try
            {
                return await PolishAsync(input, source, key, slot, cancel);
            }
            catch (AccidentException accident)
            {
                accidents[input] = accident.Message;
                return null;
            }
        }

        var result = await AttemptAsync();
        if (result is null or { Report.Cause: FailureCause.WorkerDied })
        {
            // The journal takes a new worker straight back to where the old one was lost.
            slot.Dispose();
            result = await AttemptAsync();
        }

        // An interrupt reaches Lean too, and must not be stored as the file's failure.
        cancel.ThrowIfCancellationRequested();
        if (result is not null)
        {
            accidents.TryRemove(input, out _);
            store.Store(input, key, result, options);
            File.Delete(store.JournalOf(input));
        }
    }

    private async Task<FileResult> PolishAsync(
        ProofInput input,
        SourceText source,
        string key,
        WorkerSlot slot,
        CancellationToken cancel
    )
    {
        using var journal = new AnswerJournal(store.JournalOf(input), key);
        var silence = Stopwatch.StartNew();
        var run = new FileRun(slot, input, source, options)
        {
            Journal = journal,
            Spare = spare,
            Imports = imports,
            Trusted = OwnFiles.TrustedIn(input.Path, limits),
            Activity = activity => Tell(input, activity, silence),
            Checkpoint = result => Keep(input, result),
        };
        return await run.PolishAsync(cancel);
    }

    private void Tell(ProofInput input, FileActivity activity, Stopwatch silence)
    {
        if (silence.Elapsed >= execution.ActivityInterval)
        {
            execution.Say?.Invoke(
                $"{input.File}: pass {activity.Pass}, line {activity.Line}, {activity.Trials} trials"
            );
            silence.Restart();
        }
    }

    /// <summary>It is stored under no key, so that the next run finishes it.</summary>
    private void Keep(ProofInput input, FileResult result)
    {
        store.Store(input, key: "", result, options);
        if (Output is null)
        {
            return;
        }

        lock (Output)
        {
            CorpusWriter.WriteFiles(Output.Draft, input, result);
            Output.Commit(isOutdated: CorpusWriter.OptionalFiles([input]).Contains);
        }
    }
}
