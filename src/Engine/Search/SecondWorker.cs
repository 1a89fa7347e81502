namespace LeanPolish.Engine;

/// <summary>
/// A second worker that holds the same file and searches some of its declarations. A declaration's search depends on
/// no other's, so the result is the same with or without it.
/// </summary>
/// <param name="lean">Starts the worker.</param>
/// <param name="spare">Lends it, once it is wanted.</param>
/// <param name="documentOf">Gives a text the settings of the file.</param>
internal sealed class SecondWorker(
    ILean lean,
    SpareWorkers? spare,
    Func<WorkerSlot, SourceText, LeanDocument> documentOf
) : IDisposable
{
    private readonly WorkerSlot slot = new(lean);
    private bool isLent;
    private LeanDocument? document;

    public bool WatchdogFired => document?.WatchdogFired ?? false;

    /// <summary>Its document at this text; null if no worker is spare, or Lean did not get through it.</summary>
    public async Task<LeanDocument?> AtAsync(SourceText text, CancellationToken cancel)
    {
        isLent = isLent || (spare is not null && spare.TryTake());
        if (!isLent)
        {
            return null;
        }

        try
        {
            if (document is null)
            {
                document = documentOf(slot, text);
                await document.OpenAsync(cancel);
            }
            else if (document.Text.Hash != text.Hash)
            {
                await document.AdoptAsync(text, cancel);
            }

            return document;
        }
        catch (WorkerLostException)
        {
            document = null;
            return null;
        }
    }

    public void Dispose()
    {
        slot.Dispose();
        if (isLent)
        {
            spare!.Release();
        }
    }
}
