namespace LeanPolish.Replay;

/// <summary>A file with faults in a worker, which moves from one version of it to the next.</summary>
internal sealed class BrokenFile
{
    private readonly SourceText first;

    /// <param name="document">An open document that has <see cref="LeanDocument.Faults"/>.</param>
    /// <param name="opened">What opening it gave.</param>
    public BrokenFile(LeanDocument document, CheckResult opened)
    {
        Document = document;
        first = document.Text;
        State = StateOf(opened);
    }

    public LeanDocument Document { get; }

    /// <summary>The version that the worker holds.</summary>
    public FileState State { get; private set; }

    /// <param name="text">The next version.</param>
    /// <param name="heartbeats">A budget for each declaration that is elaborated again, or 0 for the file's own.</param>
    /// <param name="cancel">Stops the check.</param>
    public async Task<FileState> MoveToAsync(SourceText text, long heartbeats, CancellationToken cancel)
    {
        if (!Document.IsLoaded)
        {
            // The version that a lost worker held may end only under a budget.
            State = StateOf(await Document.ReopenAsync(first, cancel));
        }

        if (text.Hash != State.Text.Hash)
        {
            var later = await Document.AdoptAsync(text, heartbeats, cancel);
            State = StateOf(State.ContinuedBy(later));
        }

        return State;
    }

    /// <summary>Takes the errors of the present version as the file's own.</summary>
    internal FileState AcceptErrors() => State = StateOf(Document.AcceptErrors(State.Result));

    private FileState StateOf(CheckResult result) => new(Document.Text, Document.Faults!.Mask(Document.Text), result);
}
