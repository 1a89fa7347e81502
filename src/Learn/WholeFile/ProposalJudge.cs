namespace LeanPolish.Learn;

/// <summary>
/// Judges a model's versions of one text by replay's rules. It is not for concurrent use, and needs the slot to itself.
/// </summary>
/// <param name="slot">The worker that screens.</param>
/// <param name="path">The input file, which decides the module and its options.</param>
/// <param name="source">The text that the model saw.</param>
/// <param name="options">The limits and allowed axioms.</param>
/// <param name="cacheFolder">Verdicts of earlier runs.</param>
/// <param name="stamp">The toolchain's stamp for this text.</param>
internal sealed class ProposalJudge(
    WorkerSlot slot,
    string path,
    SourceText source,
    ReplayOptions options,
    string cacheFolder,
    string stamp
)
{
    private readonly Dictionary<ReplayMode, EditVerifier> verifiers = [];

    /// <summary>The verdict on each proposal that was judged by itself.</summary>
    public List<Verdict> Verdicts { get; } = [];

    /// <summary>
    /// Screens one proposal and, if it passes and the mode asks for it, judges it again in a fresh process.
    /// </summary>
    public async Task<bool> AdmitsAsync(SourceText edited, ReplayMode mode, CancellationToken cancel)
    {
        var verdict = await VerdictAsync(edited, ReplayMode.Warm, cancel);
        Verdicts.Add(
            verdict == Verdict.Pass && mode == ReplayMode.Fresh ? await VerdictAsync(edited, mode, cancel) : verdict
        );
        return Verdicts[^1] == Verdict.Pass;
    }

    /// <summary>Of each site's proposals, the first that is admitted alone, if one is.</summary>
    public async Task<List<NeuralEdit>> FirstAdmittedAsync(
        IEnumerable<IEnumerable<NeuralEdit>> sites,
        ReplayMode mode,
        CancellationToken cancel
    )
    {
        var admitted = new List<NeuralEdit>();
        foreach (var proposals in sites)
        {
            foreach (var edit in proposals)
            {
                var isAdmitted = await AdmitsAsync(source.Splice(edit.Edit), mode, cancel);
                if (isAdmitted)
                {
                    admitted.Add(edit);
                    break;
                }
            }
        }

        return admitted;
    }

    public async Task<Verdict> VerdictAsync(SourceText edited, ReplayMode mode, CancellationToken cancel)
    {
        var own = options with { Mode = mode };
        verifiers.TryAdd(mode, new(slot, path, own));
        var judgement = await new VerdictRunner(own, cacheFolder).JudgeAsync(
            [source.Hash, edited.Hash, stamp],
            slot.Lean.ModuleAt(path),
            () => verifiers[mode].VerifyAsync(source, edited, cancel),
            cancel
        );
        return judgement.Verdict;
    }
}
