namespace LeanPolish.Engine;

/// <summary>A family of the paper's method. It lists places in the whole file, and the best are chosen.</summary>
internal abstract class PaperFamily(SkipFlag flag) : Family(flag)
{
    /// <summary>The places worth a closer look. Finding them should be cheap.</summary>
    public abstract Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings);
}

/// <summary>What the families of one selection note beside their edits.</summary>
internal sealed class Findings
{
    public List<MenuSearch> Pools { get; } = [];

    public List<Detection> Detections { get; } = [];

    public int LibrarySearches { get; set; }
}

/// <summary>A place where an edit may be had. Lean is asked only if no better edit has taken the place.</summary>
/// <param name="span">If an accepted edit covers this span, the opportunity is gone.</param>
/// <param name="mostBytesSaved">An upper bound on what it can save.</param>
/// <param name="propose">Finds the edit and tests that it is valid alone.</param>
internal sealed class Opportunity(ByteSpan span, int mostBytesSaved, Func<Task<Proposal?>> propose)
{
    private Task<Proposal?>? proposal;

    public ByteSpan Span => span;

    public int MostBytesSaved => mostBytesSaved;

    /// <summary>An edit that is already worked out, and only has to pass a local check.</summary>
    public static Opportunity Checked(Workbench bench, SyntaxNode node, Proposal proposal)
    {
        var edit = proposal.Changes[0].Edit;
        return new Opportunity(edit.Span, proposal.BytesSaved, CheckAsync);

        async Task<Proposal?> CheckAsync()
        {
            var outcome = await LocalCheck.RunAsync(bench, new Draft(bench.Text), node, edit);
            return outcome.Succeeded ? proposal : null;
        }
    }

    public Task<Proposal?> ProposeAsync() => proposal ??= propose();
}
