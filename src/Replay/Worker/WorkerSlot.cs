using System.Text.Json;

namespace LeanPolish.Replay;

/// <summary>A place for one worker. It starts the worker on demand, and replaces it when it is lost, worn or has other imports.</summary>
internal sealed class WorkerSlot(ILean lean) : IDisposable
{
    // Lean frees little of what a file adds to its shared caches, so a worker serves only so many.
    private const int DocumentsPerWorker = 200;

    private IWorkerChannel? channel;
    private string? imports;
    private int documents;

    public ILean Lean => lean;

    public bool IsRunning => channel is not null;

    /// <summary>Makes sure that there is a worker fit to open a file with this header.</summary>
    /// <returns>Whether it is a new one, which has not imported yet.</returns>
    public async Task<bool> PrepareAsync(Header header, CancellationToken cancel)
    {
        var isFit = channel is { HasEnded: false } && imports == header.Key && documents < DocumentsPerWorker;
        if (!isFit)
        {
            Dispose();
            channel = await lean.StartWorkerAsync(cancel);
            imports = header.Key;
            documents = 0;
        }

        documents++;
        return !isFit;
    }

    /// <exception cref="WorkerLostException">No reply came. The worker is gone.</exception>
    public async Task<TReply> AskAsync<TReply>(
        string operation,
        object request,
        TimeSpan watchdog,
        CancellationToken cancel
    )
    {
        try
        {
            var json = JsonSerializer.Serialize(request, ProtocolJson.Options);
            var reply = await channel!.SendAsync(operation, json, watchdog, cancel);
            return JsonSerializer.Deserialize<TReply>(reply, ProtocolJson.Options)!;
        }
        catch (Exception error) when (error is not (OwnCodeException or MissingPartException))
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        channel?.Dispose();
        channel = null;
    }
}
