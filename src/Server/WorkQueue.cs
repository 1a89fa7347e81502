using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace LeanPolish.Server;

/// <summary>Accepts a request only if there is room for all its proofs or statements.</summary>
internal sealed class WorkQueue(int room) : IDisposable
{
    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = room });

    public long Length => room - limiter.GetStatistics()!.CurrentAvailablePermits;

    /// <returns>Their places, which are free again once this is disposed.</returns>
    public IDisposable Admit(int items)
    {
        if (items > room)
        {
            throw new BadHttpRequestException(
                $"The request has {items} items, and the queue holds {room}. Send fewer, or raise --max-queue.",
                StatusCodes.Status413PayloadTooLarge
            );
        }

        var places = limiter.AttemptAcquire(items);
        return places.IsAcquired
            ? places
            : throw new BadHttpRequestException("The queue is full. Try again.", StatusCodes.Status429TooManyRequests);
    }

    public void Dispose() => limiter.Dispose();
}
