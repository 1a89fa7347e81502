namespace LeanPolish.Engine;

/// <summary>
/// Commits the sweeps of all proofs. A proof with an error is first swept again with more care, which keeps more than
/// cutting does. If that does not help, its edits are cut back to those before the one at fault.
/// </summary>
internal sealed class SweepCommit(FileSession session, Workbench bench, List<ProofSearch> searches)
    : Commit<EditSequence>
{
    private int retriesLeft = Tuning.Checks.MostRetries;
    private bool hasCutBlamed;

    public async Task RunAsync()
    {
        var holding = await KeepAsync(Sequences());
        List<EditSequence> kept = [.. holding.Where(sequence => sequence.Length > 0).Select(AsRows)];

        var accepted = await session.AcceptAsync(EditSequence.Layers(bench.Text, kept));
        if (!accepted)
        {
            // Each sequence holds alone, so some of them get in each other's way.
            await session.AcceptAsync(EditSequence.Layers(bench.Text, await ExtendAsync([], kept)));
        }
    }

    /// <summary>It is always whole, since proofs that get in each other's way show it in a later command.</summary>
    protected override async Task<FileCheck> CheckAsync(List<EditSequence> edits, bool whole) =>
        edits.TrueForAll(sequence => sequence.Length == 0)
            ? new(true, [])
            : await bench.CheckAsync(EditSequence.Apply(bench.Text, edits), whole: true);

    protected override async Task<List<EditSequence>?> BlameAsync(List<EditSequence> edits, FileCheck failure)
    {
        if (retriesLeft > 0)
        {
            var failed = EditSequence.Apply(bench.Text, edits);
            edits = await SweepAgainAsync(edits, failure);
            var differs = EditSequence.Apply(bench.Text, edits).Hash != failed.Hash;
            retriesLeft = differs ? retriesLeft - 1 : 0;
            if (differs)
            {
                return edits;
            }
        }

        return hasCutBlamed ? null : await CutBlamedAsync(edits, failure);
    }

    protected override Task<List<EditSequence>> FallBackAsync(List<EditSequence> edits)
    {
        return CutEachAsync(edits.FindAll(sequence => sequence.Length > 0), CutIfItFailsAsync);

        async Task<EditSequence> CutIfItFailsAsync(EditSequence sequence, int index)
        {
            var alone = await CheckPrefixAsync(sequence, sequence.Length);
            return alone.Holds ? sequence : await CutAsync(sequence, hasErrors: alone.Errors is not []);
        }
    }

    protected override void GiveUp(EditSequence edit) => CutAt(edit, 0);

    /// <returns>The sequences of which anything is left.</returns>
    private static async Task<List<EditSequence>> CutEachAsync(
        List<EditSequence> sequences,
        Func<EditSequence, int, Task<EditSequence>> cut
    )
    {
        var left = new List<EditSequence>();
        foreach (var (index, sequence) in sequences.Index())
        {
            left.Add(await cut(sequence, index));
        }

        return left.FindAll(sequence => sequence.Length > 0);
    }

    private List<EditSequence> Sequences() => searches.ConvertAll(search => search.Sequence);

    /// <summary>
    /// Rows replay one by one, so edits that only a check after each could vouch for make one row. One edit may bring
    /// back a <c>sorry</c> or axiom that another shed, or mend a step that an edit in a statement broke.
    /// </summary>
    private EditSequence AsRows(EditSequence sequence)
    {
        var assumes = session.Survey.Assumes(sequence.Command);
        var firstDoubtful = sequence.Rewrites.FindIndex(rewrite => assumes || rewrite.IsInStatement);
        return firstDoubtful < 0 ? sequence : sequence.JoinedFrom(firstDoubtful, bench.Text);
    }

    private async Task<List<EditSequence>> SweepAgainAsync(List<EditSequence> sequences, FileCheck failure)
    {
        var errors = ByProof(sequences, failure.Errors);
        var exposures = ByProof(sequences, failure.Exposed);
        foreach (var (index, search) in searches.Index())
        {
            await search.RetryAsync(errors[index], exposures[index] is not []);
        }

        return Sequences();
    }

    /// <returns>Null if the trouble lies in no edited proof.</returns>
    private async Task<List<EditSequence>?> CutBlamedAsync(List<EditSequence> sequences, FileCheck failure)
    {
        hasCutBlamed = true;
        var trouble = ByProof(sequences, [.. failure.Trouble, .. failure.Exposed]);
        var errors = ByProof(sequences, failure.Errors);
        return trouble.TrueForAll(offsets => offsets is []) ? null : await CutEachAsync(sequences, CutIfBlamedAsync);

        async Task<EditSequence> CutIfBlamedAsync(EditSequence sequence, int index) =>
            trouble[index] is [] ? sequence : await CutAsync(sequence, hasErrors: errors[index] is not []);
    }

    /// <summary>For each sequence, the offsets in its proof, as they are in the text with only its edits.</summary>
    private List<List<int>> ByProof(List<EditSequence> sequences, IReadOnlyList<int> offsets)
    {
        var byProof = new List<List<int>>();
        var shift = 0;
        foreach (var (search, sequence) in searches.Zip(sequences))
        {
            var (start, end) = search.Edited;
            byProof.Add([.. offsets.Select(offset => offset - shift).Where(offset => start <= offset && offset < end)]);
            shift += sequence.Rewrites.Sum(rewrite => Edits.Growth(rewrite.Edit));
        }

        return byProof;
    }

    /// <summary>
    /// Cuts a sequence that fails back to a prefix that checks. Only an error is traced to the very edit. For a
    /// slow proof or a shifted matcher, the last checks of a bisection would cost more than the edits that they win.
    /// </summary>
    private async Task<EditSequence> CutAsync(EditSequence sequence, bool hasErrors)
    {
        var precision = hasErrors ? 1 : Math.Max(1, sequence.Length / Tuning.Checks.PartsOfRoughCut);
        return CutAt(sequence, await Bisection.BetweenAsync(0, sequence.Length, HoldsAsync, precision));

        async Task<bool> HoldsAsync(int length) => (await CheckPrefixAsync(sequence, length)).Holds;
    }

    private Task<FileCheck> CheckPrefixAsync(EditSequence sequence, int length)
    {
        var charged = bench with { Budget = session.BudgetOf(sequence.Command) };
        return charged.CheckAsync(EditSequence.Apply(bench.Text, [sequence.Prefix(length)]), whole: false);
    }

    /// <summary>Keeps a prefix, and bans the edit that followed it.</summary>
    private EditSequence CutAt(EditSequence sequence, int length)
    {
        var dropped = sequence.Rewrites[length..];
        if (dropped is [var first, ..])
        {
            session.Banned.UnionWith(first.Steps);
        }

        session.Dropped += dropped.Count;
        session.DeadCodePassedOver += dropped.Count(rewrite => rewrite.Proposal.Type == RowTypes.DeadCodeRemoval);
        return sequence.Prefix(length);
    }
}
