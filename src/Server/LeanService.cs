namespace LeanPolish.Server;

/// <summary>What all requests share: one Lean, its warm workers, and the queue before them.</summary>
internal sealed class LeanService : IDisposable
{
    // A server outlives many accidents, and its clients cannot simply run the command again.
    private const int Attempts = 5;

    private readonly SampleJudge judge;

    private LeanService(InstalledLean lean, ServerOptions options)
    {
        Lean = lean;
        Options = options.Verify;
        Benchmark = Benchmark.Of(options.Verify);
        Pool = new(lean, Options.Lean.Jobs) { MoreWarm = options.MoreWarm };
        Queue = new(options.MaxQueue);
        Metrics = new(Queue, Pool);
        judge = new(lean, Pool);
    }

    public InstalledLean Lean { get; }

    public VerifyOptions Options { get; }

    public Benchmark? Benchmark { get; }

    public WorkerPool Pool { get; }

    public WorkQueue Queue { get; }

    public ServerMetrics Metrics { get; }

    /// <exception cref="MissingToolException">
    /// There is no Lean, or no sandbox, or the worker does not build.
    /// </exception>
    public static async Task<LeanService> StartAsync(ServerOptions options, CancellationToken cancel)
    {
        var given = options.Verify.Lean;
        if (!given.Limits.NoSandbox && !await Sandbox.WorksAsync(cancel))
        {
            throw new MissingToolException(
                "The server runs what its clients send, and bubblewrap is not installed or cannot run here. "
                    + "Install it (on Debian: apt install bubblewrap), or pass --no-sandbox."
            );
        }

        var runner = new VerdictRunner(given, cacheFolder: null);
        var lean = await runner.LeanAsync(project: "", input: ".", cancel);
        try
        {
            await WorkerBuild.ObtainAsync(lean.Toolchain, given.Say, cancel);
        }
        catch (WorkerUnavailableException error)
        {
            throw new MissingToolException($"{error.Message} The server needs it.", error);
        }

        var settled = runner.Options with { ProjectRoot = lean.Toolchain.Folder };
        return new(lean, options with { Verify = options.Verify with { Lean = settled } });
    }

    /// <summary>The server's options, with a request's own time limit if it has one.</summary>
    public ReplayOptions Within(int? seconds) =>
        seconds switch
        {
            null => Options.Lean,
            >= 1 and <= 86_400 => Options.Lean with { Timeout = TimeSpan.FromSeconds(seconds.Value) },
            _ => throw new InputException("`timeout` must be from 1 to 86400 seconds."),
        };

    /// <summary>It stores nothing, so that a long run does not fill the disk.</summary>
    public static VerdictRunner RunnerFor(ReplayOptions options) =>
        new(options, cacheFolder: null) { Attempts = Attempts };

    public async Task JudgeAsync(List<Sample> samples, ReplayOptions options, bool firstPass, CancellationToken cancel)
    {
        using var places = Queue.Admit(samples.Count);
        await judge.JudgeAsync(samples, RunnerFor(options), firstPass ? new() : null, cancel);
        samples.ForEach(sample => Metrics.Count(sample.Judgement!));
    }

    public void Dispose()
    {
        Pool.Dispose();
        Queue.Dispose();
    }
}
