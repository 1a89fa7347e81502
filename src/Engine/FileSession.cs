using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>One file on its way through the passes: its text now, and how it got there.</summary>
internal sealed class FileSession(
    LeanDocument document,
    CheckResult opened,
    PolishOptions options,
    CancellationToken cancel
)
{
    private readonly FailureMemory memory = new();
    private Workbench? bench;

    public PolishOptions Options => options;

    public SourceText Text => document.Text;

    public CheckCost Cost { get; } =
        new(opened.Commands, options.MaxSlowdown ?? (options.Profile == Profile.Max ? 2 : null));

    public int Round { get; set; }

    public List<Layer> Layers { get; } = [];

    public List<MenuSearch> Pools { get; } = [];

    public List<Detection> Detections { get; } = [];

    /// <summary>Edits that passed a local check and then failed in the file, as original and replacement.</summary>
    public HashSet<(string, string)> Banned { get; } = [];

    /// <summary>What <c>max</c> remembers of each proof, by its command and its place in that command.</summary>
    public Dictionary<(int Command, int Place), ProofNotes> Notes { get; } = [];

    public async Task<Workbench> BenchAsync() =>
        bench ??= new(
            document,
            SyntaxNode.ProofsIn(await document.OutlineAsync(cancel)),
            Cost,
            memory,
            options,
            cancel
        );

    /// <summary>Later rounds would mostly repeat the first one's pools and detections, so only those of the input are kept.</summary>
    public void Record(IEnumerable<MenuSearch> pools, IEnumerable<Detection> detections)
    {
        if (Round == 1)
        {
            Pools.AddRange(pools);
            Detections.AddRange(detections);
        }
    }

    /// <summary>Moves on to the layers' result if the whole file checks. Otherwise nothing changes.</summary>
    public async Task<bool> AcceptAsync(IReadOnlyList<Layer> layers)
    {
        var (before, after) = (Text, layers[^1].Result);
        var result = await document.AdoptAsync(after, cancel);
        var holds = Judge.Of(result, after, []).Verdict == Verdict.Pass;
        Cost.Update((holds ? result : await document.AdoptAsync(before, cancel)).Commands);
        Layers.AddRange(holds ? layers.Select(layer => layer with { Round = Round }) : []);
        bench = null;
        return holds;
    }
}
