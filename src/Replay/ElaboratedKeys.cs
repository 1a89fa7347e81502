using System.Collections.Concurrent;

namespace LeanPolish.Replay;

/// <param name="Statements">How many different texts there were for Lean.</param>
/// <param name="Keyed">Those that have a key. The rest have an error.</param>
/// <param name="Cached">Those whose key an earlier run had left.</param>
/// <param name="Output">The file of keys.</param>
internal sealed record ElaborationSummary(int Statements, int Keyed, int Cached, string Output);

/// <summary>Has Lean elaborate statements, without their proofs, and writes a key for each one's type.</summary>
internal sealed class ElaboratedKeys
{
    // Otherwise a name whose import is missing would become a variable, and different statements would be the same.
    private static readonly LeanModule Module = new("Statement", [new("autoImplicit", "false")]);

    private readonly ConcurrentDictionary<string, KeyLine> lines = [];
    private readonly ReplayOptions options;
    private readonly string path;
    private readonly string version;

    private ElaboratedKeys(ILean lean, string path, ReplayOptions options)
    {
        (this.path, this.options) = (path, options);
        version = $"Lean {lean.Version}, Mathlib {lean.MathlibRevision}";
        foreach (var row in File.Exists(path) ? RowReader.Read(path) : [])
        {
            if (row.Text("lean") == version && row.Text("key").Length > 0)
            {
                var (fingerprint, line) = (row.Text("statement_sha256"), row.Number("line") ?? 0);
                lines[fingerprint] = new(row.Text("id"), row.File, line, fingerprint, version)
                {
                    Key = row.Text("key"),
                };
            }
        }
    }

    /// <param name="theorems">What to elaborate.</param>
    /// <param name="outFolder">Gets <see cref="StatedTheorem.KeysFile"/>. Keys that are there from the same Lean are kept.</param>
    /// <param name="options">The project, the number of workers and their limits.</param>
    /// <param name="cancel">Stops the work. The keys found so far are saved.</param>
    public static async Task<ElaborationSummary> WriteAsync(
        IEnumerable<StatedTheorem> theorems,
        string outFolder,
        ReplayOptions options,
        CancellationToken cancel
    )
    {
        var jobs = theorems.Select(Job.Of).DistinctBy(job => job.Text.Hash).ToList();
        if (jobs.Count == 0)
        {
            throw new InputException(
                "There is no theorem to elaborate. Check the paths, and the split if one was chosen."
            );
        }

        var toolchain = await Toolchain.FindAsync(options.ProjectRoot, jobs[0].Origin, cancel);
        var limits = await Sandbox.AroundAsync(options.Limits, options.Say, cancel);
        var lean = new InstalledLean(toolchain, limits, options.Say);
        using var output = new OutputFolder(outFolder, "elaborate");
        var path = Path.Combine(outFolder, StatedTheorem.KeysFile);
        var keys = new ElaboratedKeys(lean, path, options with { Limits = limits });
        return await keys.RunAsync(lean, jobs, output, cancel);
    }

    private async Task<ElaborationSummary> RunAsync(
        ILean lean,
        List<Job> jobs,
        OutputFolder output,
        CancellationToken cancel
    )
    {
        // A worker imports once, so texts with the same imports go together.
        var open = jobs.Where(job => !lines.ContainsKey(job.Text.Hash))
            .OrderBy(job => Header.Of(job.Text).Key, StringComparer.Ordinal)
            .ToList();
        var done = 0;
        try
        {
            await WorkerPool.ForEachAsync(
                lean,
                open,
                options.Jobs,
                async (job, slot, token) =>
                {
                    lines[job.Text.Hash] = await ElaborateAsync(job, slot, token);
                    options.Progress?.Invoke(Interlocked.Increment(ref done), open.Count);
                },
                cancel
            );
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException(error.Message);
        }
        finally
        {
            Json.WriteLines(
                output.DraftOf(StatedTheorem.KeysFile),
                lines.Values.OrderBy(line => line.File, StringComparer.Ordinal).ThenBy(line => line.Line)
            );
            output.Commit();
        }

        var failed = jobs.Select(job => lines[job.Text.Hash]).Where(line => line.Key is null).ToList();
        if (failed is [var first, ..])
        {
            options.Say?.Invoke(
                $"Statements that Lean refused: {failed.Count}. The first is {first.Id}: {first.Error?.Split('\n')[0]}"
            );
        }

        return new(jobs.Count, jobs.Count - failed.Count, jobs.Count - open.Count, path);
    }

    private async Task<KeyLine> ElaborateAsync(Job job, WorkerSlot slot, CancellationToken cancel)
    {
        var line = new KeyLine(job.Id, job.Origin, job.Line, job.Text.Hash, version);
        try
        {
            var document = new LeanDocument(slot, Module, job.Text, options.Timeout, recheck: false)
            {
                Trusted = options.Limits.RunsAnyCode || job.IsOwnFile ? null : "",
            };
            var opened = await document.OpenAsync(cancel);
            if (opened.Errors is [var error, ..])
            {
                return line with { Error = error.Message };
            }

            var key = await slot.AskAsync<string>("statementKey", StatedTheorem.Subject, options.Timeout, cancel);
            return line with { Key = key };
        }
        catch (Exception lost) when (lost is WorkerLostException or OwnCodeException)
        {
            return line with { Error = lost.Message };
        }
    }

    private sealed record Job(string Id, string Origin, long Line, SourceText Text, bool IsOwnFile)
    {
        public static Job Of(StatedTheorem theorem) =>
            new(
                theorem.Id,
                theorem.Row.Origin,
                theorem.Line,
                SourceText.From(theorem.AsLeanFile()),
                theorem.Row.IsOwnFile
            );
    }

    private sealed record KeyLine(string Id, string File, long Line, string StatementSha256, string Lean)
    {
        public string? Key { get; init; }

        public string? Error { get; init; }
    }
}
