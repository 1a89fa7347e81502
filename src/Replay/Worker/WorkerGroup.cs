namespace LeanPolish.Replay;

/// <summary>The workers that one item of work may use. Each starts when it is first asked.</summary>
internal sealed class WorkerGroup(ILean lean) : IDisposable
{
    /// <summary>It elaborates the item's text.</summary>
    public WorkerSlot Main { get; } = new(lean);

    /// <summary>It never sees an answer's text, and so can judge the answer's terms.</summary>
    public WorkerSlot Judge { get; } = new(lean);

    /// <summary>It is for statements that import less than their answers do.</summary>
    public WorkerSlot Spare { get; } = new(lean);

    public bool IsRunning => Main.IsRunning || Judge.IsRunning || Spare.IsRunning;

    public void Dispose()
    {
        Main.Dispose();
        Judge.Dispose();
        Spare.Dispose();
    }
}
