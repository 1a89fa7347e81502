using System.ComponentModel;
using System.Text.Json;

namespace LeanPolish.Replay;

/// <summary>
/// Takes rows, proofs and proposals to Lean, unless their verdicts are stored. An accident is never stored.
/// </summary>
/// <param name="options">How to check.</param>
/// <param name="cacheFolder">Holds the verdicts of this run and of earlier ones; null to store none.</param>
internal sealed class VerdictRunner(ReplayOptions options, string? cacheFolder)
{
    private readonly Dictionary<string, InstalledLean> leans = [];
    private int cached;

    /// <summary>Once a Lean has been found, its limits say whether there is a sandbox.</summary>
    public ReplayOptions Options { get; private set; } = options;

    /// <summary>How often the machine may stop Lean over one question before that gets no verdict.</summary>
    public int Attempts { get; init; } = 2;

    public int Cached => cached;

    public IEnumerable<string> LeanVersions => leans.Values.Select(lean => lean.Version).Distinct();

    /// <param name="question">Stands for all that decides the verdict, beside the options.</param>
    /// <param name="module">The name and the Lean options of the text.</param>
    /// <param name="judge">Asks Lean. It is called again if the machine stops the worker.</param>
    /// <param name="cancel">Stops the check.</param>
    public async Task<Judgement> JudgeAsync(
        IEnumerable<string> question,
        LeanModule module,
        Func<Task<Judgement>> judge,
        CancellationToken cancel
    )
    {
        var cache = cacheFolder is null ? null : new VerdictCache(cacheFolder, Options);
        var key = cache?.KeyOf(question, module) ?? "";
        if (cache?.Find(key) is { } known)
        {
            Interlocked.Increment(ref cached);
            return known;
        }

        var judgement = await AttemptAsync(judge, Attempts);
        judgement = judgement with { Reason = Judge.Abridge(judgement.Reason) };

        // An interrupt reaches Lean too, and must not be stored as the text's failure.
        cancel.ThrowIfCancellationRequested();
        if (judgement.Verdict is not (Verdict.VerifierError or Verdict.NeedsSandbox))
        {
            cache?.Store(key, judgement);
        }

        return judgement;
    }

    /// <summary>Gives each Lake project's items to <paramref name="work"/>, with that project's Lean.</summary>
    internal async Task ByProjectAsync<T>(
        IEnumerable<T> items,
        Func<T, string> inputOf,
        Func<InstalledLean, List<T>, Task> work,
        CancellationToken cancel
    )
    {
        var byInput = items.GroupBy(inputOf);
        foreach (
            var project in byInput.GroupBy(input => Options.ProjectRoot ?? LakeProject.WorkspaceAbove(input.Key) ?? "")
        )
        {
            var lean = await LeanAsync(project.Key, project.First().Key, cancel);
            await work(lean, [.. project.SelectMany(input => input)]);
        }
    }

    private static async Task<Judgement> AttemptAsync(Func<Task<Judgement>> judge, int attempts)
    {
        try
        {
            return await judge();
        }
        catch (OwnCodeException refusal)
        {
            return new(Verdict.NeedsSandbox, refusal.Message);
        }
        catch (Exception error)
            when (error is WorkerLostException { IsAccident: true } or JsonException or Win32Exception)
        {
            return attempts > 1 ? await AttemptAsync(judge, attempts - 1) : new(Verdict.VerifierError, error.Message);
        }
    }

    /// <summary>The Lean of a project, which is looked for above an input unless the options name it.</summary>
    public async Task<InstalledLean> LeanAsync(string project, string input, CancellationToken cancel)
    {
        if (leans.TryGetValue(project, out var known))
        {
            return known;
        }

        var toolchain = await Toolchain.FindAsync(Options.ProjectRoot, input, cancel);
        if (leans.Count == 0)
        {
            Options = Options with { Limits = await Sandbox.AroundAsync(Options.Limits, Options.Say, cancel) };
        }

        var lean = new InstalledLean(toolchain, Options.Limits, Options.Say);
        await SelfTest.RequireOnceAsync(lean, Options.Say, cancel);
        return leans[project] = lean;
    }
}
