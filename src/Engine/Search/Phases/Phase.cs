namespace LeanPolish.Engine;

/// <summary>One step of a pass. Its families find edits, its budget pays, and its commit accepts them.</summary>
internal abstract class Phase
{
    public abstract Task RunAsync(FileSession session);
}
