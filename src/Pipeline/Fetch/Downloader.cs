using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using Polly;
using Polly.Retry;

namespace LeanPolish.Pipeline;

/// <summary>
/// Downloads files. One appears only when it is whole and checked, and a broken transfer goes on where it stopped.
/// </summary>
internal sealed class Downloader(Hub hub) : IDisposable
{
    private const int MostRedirects = 10;
    private const int MostRetries = 5;

    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(60);

    // The hub counts requests in windows of five minutes.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    // Redirects are followed here, so that each hop decides for itself whether it gets the token.
    private readonly HttpClient client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Told when a server has asked for a wait.</summary>
    public Action<string>? Say { get; init; }

    /// <param name="file">What to get.</param>
    /// <param name="progress">Told of (done, total) KiB.</param>
    /// <param name="cancel">Stops the transfer and keeps what has arrived.</param>
    /// <returns>False if the file was already there.</returns>
    public async Task<bool> GetAsync(RemoteFile file, Action<int, int> progress, CancellationToken cancel)
    {
        if (File.Exists(file.Target))
        {
            return file.Fault(file.Target) is { } difference
                ? throw new InputException(
                    $"{file.Target} is not the file that the manifest names: {difference}. "
                        + "Move it away, and fetch again."
                )
                : false;
        }

        var folder = Directory.CreateDirectory(Path.GetDirectoryName(file.Target)!).FullName;
        var name = Sha256.OfParts(file.Address.AbsoluteUri, Path.GetFileName(file.Target))[..16];
        var part = new PartialDownload(Path.Combine(folder, $".{name}.download"));
        var fault = await CompleteAsync(file, part, progress, cancel);
        if (fault is not null && part.WasResumed)
        {
            // Its pieces may be of two versions.
            fault = await CompleteAsync(file, part, progress, cancel);
        }

        if (fault is not null)
        {
            throw new InputException(
                $"{file.Address} is not the file that the manifest names: {fault}. "
                    + "Nothing was kept. Check the manifest's address and revision."
            );
        }

        return true;
    }

    public void Dispose() => client.Dispose();

    private static bool MayPass(Exception? error) =>
        error
            is HttpRequestException
                or HttpIOException
                or OperationCanceledException
                or IOException { InnerException: SocketException };

    private static Exception? RefusalIn(HttpResponseMessage response, Uri address)
    {
        var said = $"{address} answered {(int)response.StatusCode} {response.ReasonPhrase}";
        return (int)response.StatusCode switch
        {
            200 or 206 => null,
            401 or 403 => new InputException(
                $"{said}. The hub says that of a dataset that does not exist too, so check the spelling of its name. "
                    + "If it is private or gated, run `hf auth login`, or set HF_TOKEN to a token that may read it."
            ),
            408 or 416 or 429 or >= 500 => new BusyServerException(said, response),
            _ => new InputException($"{said}. Check the manifest's address and revision."),
        };
    }

    private static string? LinkedHashIn(HttpResponseMessage response)
    {
        var tag = response.Headers.TryGetValues("X-Linked-Etag", out var tags) ? tags.First().Trim('"') : "";
        return tag.Length == 64 ? tag : null;
    }

    private static Uri Redirected(Uri from, Uri location)
    {
        var target = new Uri(from, location);
        var isSafe = target.Scheme == "https" || target.Scheme == from.Scheme;
        return isSafe
            ? target
            : throw new InputException(
                $"{from} redirects to an address that is not secure. Download the file by hand."
            );
    }

    /// <summary>Transfers the rest of the file, and puts it in place if it has the right hash.</summary>
    /// <returns>What is wrong with it, or null.</returns>
    private async Task<string?> CompleteAsync(
        RemoteFile file,
        PartialDownload part,
        Action<int, int> progress,
        CancellationToken cancel
    )
    {
        var retries = new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(MayPass(attempt.Outcome.Exception)),
            MaxRetryAttempts = MostRetries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromSeconds(0.25),
            DelayGenerator = attempt => ValueTask.FromResult(AskedWait(attempt.Outcome.Exception)),
        };
        var pipeline = new ResiliencePipelineBuilder().AddRetry(retries).Build();
        try
        {
            var linkedHash = await pipeline.ExecuteAsync(
                token => TransferAsync(file.Address, part, progress, token),
                cancel
            );
            var expected = file.HasHash ? file : file with { Sha256 = linkedHash };
            var fault = expected.Fault(part.Path);
            if (fault is null)
            {
                File.Move(part.Path, file.Target);
            }

            part.Discard();
            return fault;
        }
        catch (Exception error) when (MayPass(error))
        {
            cancel.ThrowIfCancellationRequested();
            var cause = error.Message.TrimEnd('.');
            throw new IOException(
                $"{file.Address} cannot be had: {cause}. Run the same command again to go on.",
                error
            );
        }
    }

    private TimeSpan? AskedWait(Exception? failure)
    {
        if (failure is not BusyServerException { AskedWait: { Ticks: > 0 } asked })
        {
            return null;
        }

        var request = $"{failure.Message}, and asks for a wait of {asked.TotalSeconds:0} s.";
        if (asked > LongestWait)
        {
            throw new IOException($"{request} Run the same command again after that.", failure);
        }

        Say?.Invoke($"{request} Waiting.");

        // The server rounds the time that is left down to seconds.
        return asked + TimeSpan.FromSeconds(1);
    }

    /// <returns>The SHA-256 that the hub gives for a large file, if it gave one.</returns>
    private async ValueTask<string?> TransferAsync(
        Uri address,
        PartialDownload part,
        Action<int, int> progress,
        CancellationToken cancel
    )
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        string? linkedHash = null;
        for (var (hop, next) = (0, address); hop <= MostRedirects; hop++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, next);
            request.Headers.UserAgent.Add(new("leanpolish", ToolVersion.Number));
            request.Headers.Authorization = hub.TokenFor(next) is { } token ? new("Bearer", token) : null;
            (request.Headers.Range, request.Headers.IfRange) = part is { Length: > 0, Tag: { } tag }
                ? (new RangeHeaderValue(part.Length, null), new RangeConditionHeaderValue(tag))
                : (null, null);
            watchdog.CancelAfter(Silence);
            using var response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                watchdog.Token
            );
            linkedHash ??= LinkedHashIn(response);
            if ((int)response.StatusCode is >= 300 and < 400 && response.Headers.Location is { } location)
            {
                next = Redirected(next, location);
                continue;
            }

            if (response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
            {
                File.Delete(part.Path);
            }

            if (RefusalIn(response, address) is { } refusal)
            {
                throw refusal;
            }

            await part.ReceiveAsync(
                response,
                (done, total) =>
                {
                    watchdog.CancelAfter(Silence);
                    progress(done, total);
                },
                watchdog.Token
            );
            return linkedHash;
        }

        throw new InputException($"{address} redirects more than {MostRedirects} times. Check the address.");
    }
}
