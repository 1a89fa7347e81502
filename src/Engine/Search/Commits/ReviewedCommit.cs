namespace LeanPolish.Engine;

/// <summary>Commits what passes the <see cref="FileReview"/>. A declaration that is to blame keeps its text.</summary>
internal sealed class ReviewedCommit(FileSession session, Workbench bench) : Commit<EditSequence>
{
    private FileCheck? last;

    public async Task RunAsync(List<EditSequence> sequences)
    {
        var kept = await KeepAsync(sequences);
        var accepted = kept is not [] && await session.AcceptAsync(EditSequence.Layers(bench.Text, kept));
        if (accepted)
        {
            session.Review.MoveTo(session.Text, last!.Commands, session.Survey);
        }
    }

    protected override async Task<FileCheck> CheckAsync(List<EditSequence> edits, bool whole)
    {
        last = await session.Review.CheckAsync(bench, EditSequence.Apply(bench.Text, edits));
        return last;
    }

    /// <summary>The declarations in trouble; for trouble elsewhere, the first after whose edits it shows.</summary>
    protected override async Task<List<EditSequence>?> BlameAsync(List<EditSequence> edits, FileCheck failure)
    {
        var blamed = edits.FindAll(own => failure.Trouble.Any(start => start == failure.Commands[own.Command].Start));
        if (blamed is [])
        {
            blamed.Add(edits[await Bisection.BetweenAsync(0, edits.Count, HoldsAsync)]);
        }

        blamed.ForEach(GiveUp);
        return [.. edits.Except(blamed)];

        async Task<bool> HoldsAsync(int count) => (await CheckAsync(edits[..count], whole: true)).Holds;
    }

    protected override void GiveUp(EditSequence edit)
    {
        session.Review.Refused.Add(edit.Command);
        session.Dropped += edit.Length;
    }
}
