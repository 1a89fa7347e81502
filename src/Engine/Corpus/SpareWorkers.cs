namespace LeanPolish.Engine;

/// <summary>
/// The workers that are left without a file of their own, and can be lent to the files still running.
/// </summary>
internal sealed class SpareWorkers(int workers, int files)
{
    private readonly Lock gate = new();
    private int spare = workers - files;

    /// <summary>How often a worker has been lent.</summary>
    public int Lent { get; private set; }

    public bool TryTake()
    {
        lock (gate)
        {
            if (spare <= 0)
            {
                return false;
            }

            spare--;
            Lent++;
            return true;
        }
    }

    /// <summary>A file is done, or a lent worker is back.</summary>
    public void Release()
    {
        lock (gate)
        {
            spare++;
        }
    }
}
