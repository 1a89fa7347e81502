namespace LeanPolish.Learn;

/// <summary>
/// One file's turns with the symbolic pass and the model. Each turn ends in a text that Lean has checked.
/// </summary>
internal sealed class Alternation(
    ProofInput input,
    InstalledLean lean,
    WorkerSlot slot,
    Model model,
    WholeFileOptions options,
    string outFolder
)
{
    private readonly List<PassResult> passes = [];
    private readonly List<Verdict> verdicts = [];

    /// <summary>The last text that passed.</summary>
    public SourceText Text { get; private set; } = SourceText.Read(input.Path);

    private string? Trusted => OwnFiles.TrustedIn(input.Path, options.Replay.Limits);

    public async Task<FileOutcome> RunAsync(CancellationToken cancel)
    {
        var original = Tokens.Count(Text.Text);
        var (firstSeen, error, before) = (original, Text.EncodingProblem, "");
        for (var round = 1; round <= options.Rounds && error is null && Text.Hash != before; round++)
        {
            before = Text.Hash;
            if (options.Symbolic is Symbolic.Before or Symbolic.Both)
            {
                await PolishAsync(cancel);
            }

            firstSeen = round == 1 ? Tokens.Count(Text.Text) : firstSeen;
            if (await ProposeAsync(cancel) is { } problem)
            {
                // Trouble with a text that has already passed ends the turns, but does not make the file a failure.
                error = Tokens.Count(Text.Text) < original ? null : problem;
                break;
            }

            if (options.Symbolic is Symbolic.After or Symbolic.Both)
            {
                await PolishAsync(cancel);
            }
        }

        return new()
        {
            File = input.File,
            TokensOriginal = original,
            TokensBase = firstSeen,
            TokensOut = Tokens.Count(Text.Text),
            Error = error is null ? null : Judge.Abridge(error),
            Rounds = passes.Count,
            NChosen = passes.Sum(pass => pass.Chosen),
            Verdicts = verdicts.Order().CountBy(Json.NameOf).ToDictionary(),
            Edits =
            [
                .. passes.SelectMany((pass, index) => pass.Applied.Select(edit => edit with { Round = index + 1 })),
            ],
            Verified = [.. passes.SelectMany(pass => pass.Verified)],
        };
    }

    /// <summary>Results are stored by text, so methods that start from one input share its symbolic pass.</summary>
    private async Task PolishAsync(CancellationToken cancel)
    {
        var store = new ResultStore(Path.Combine(outFolder, ".polished"));
        var key = ResultStore.KeyOf(input, Text, options.Polish, lean, options.Replay.Limits);
        var stored = input with { Name = key + ".lean" };
        var result = store.HasFinal(stored, key) ? store.Find(stored) : null;
        if (result is null)
        {
            result = await FilePolisher.PolishAsync(slot, input, Text, options.Polish, cancel, Trusted);
            cancel.ThrowIfCancellationRequested();
            store.Store(stored, key, result);
        }

        Text = result.Shortened is { } shorter ? SourceText.From(shorter) : Text;
    }

    /// <returns>Why the model was not asked, or null.</returns>
    private async Task<string?> ProposeAsync(CancellationToken cancel)
    {
        List<TacticSite> sites;
        try
        {
            var module = lean.ModuleAt(input.Path);
            var document = new LeanDocument(slot, module, Text, options.Replay.Timeout, recheck: false)
            {
                Trusted = Trusted,
            };
            var opened = await document.OpenAsync(cancel);
            if (opened.Errors is [var first, ..])
            {
                return Judge.Describe(first, Text);
            }

            // A theorem that already rests on sorry could lose its whole proof without gaining an axiom.
            if (opened.After.FirstOrDefault(declared => declared.Axioms.Contains(Judge.SorryAxiom)) is { } unfinished)
            {
                return $"{Judge.NameOf(unfinished.Name)} depends on sorry";
            }

            sites = options.Pass == NeuralPass.Hybrid ? await TacticSite.InAsync(document, cancel) : [];
        }
        catch (Exception lost) when (lost is WorkerLostException or OwnCodeException)
        {
            return lost.Message;
        }

        var cacheFolder = options.Replay.CacheFolder ?? Path.Combine(outFolder, ".verdicts");
        var stamp = lean.Toolchain.StampFor(Text);
        var judge = new ProposalJudge(slot, input.Path, Text, options.Replay, cacheFolder, stamp);
        var pass = options switch
        {
            { Pass: NeuralPass.Hybrid } => new HybridPass(input.File, Text, model, judge, options).RunAsync(
                sites,
                cancel
            ),
            { PerDeclaration: true } => new DeclarationPass(input.File, Text, model, judge).RunAsync(cancel),
            _ => RewritePass.RunAsync(input.File, Text, model, judge, cancel),
        };
        passes.Add(await pass);
        verdicts.AddRange(judge.Verdicts);
        Text = passes[^1].Text;
        return null;
    }
}
