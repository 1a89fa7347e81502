namespace LeanPolish.Engine;

/// <summary>The machine stopped Lean, so what Lean was doing says nothing about the file.</summary>
internal sealed class AccidentException(string message) : Exception(message);

/// <summary>
/// Lean as a corpus is polished with it. The search takes a lost worker for a failed trial and goes on, so an accident
/// gets an exception of its own, which ends the attempt at the file.
/// </summary>
internal sealed class AccidentWatch(ILean lean) : ILean
{
    public string Version => lean.Version;

    public string MathlibRevision => lean.MathlibRevision;

    public LeanModule ModuleAt(string path) => lean.ModuleAt(path);

    public IReadOnlyList<string> SuccessorsOf(string module) => lean.SuccessorsOf(module);

    public async Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel) =>
        new Channel(await lean.StartWorkerAsync(cancel));

    public async Task<Compilation> CompileAsync(
        LeanModule target,
        SourceText text,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var compiled = await lean.CompileAsync(target, text, timeout, cancel);
        return compiled.IsAccident ? throw new AccidentException(string.Join(' ', compiled.Errors)) : compiled;
    }

    private sealed class Channel(IWorkerChannel worker) : IWorkerChannel
    {
        public async Task<string> SendAsync(
            string operation,
            string request,
            TimeSpan watchdog,
            CancellationToken cancel
        )
        {
            try
            {
                return await worker.SendAsync(operation, request, watchdog, cancel);
            }
            catch (WorkerLostException lost) when (lost.IsAccident)
            {
                throw new AccidentException(lost.Message);
            }
        }

        public void Dispose() => worker.Dispose();
    }
}
