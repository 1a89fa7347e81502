using System.Net;
using System.Net.Http.Headers;

namespace LeanPolish.Core;

/// <summary>Downloads files. One appears only when it is whole and checked, and a broken transfer goes on where it stopped.</summary>
public sealed class Downloader(Hub hub) : IDisposable
{
    private const int MostRedirects = 10;
    private const int MostFruitlessAttempts = 4;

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
            return file.Fault(file.Target) is { } fault
                ? throw new InputException(
                    $"{file.Target} is not the file that the manifest names: {fault}. Move it away, and fetch again."
                )
                : false;
        }

        var folder = Directory.CreateDirectory(Path.GetDirectoryName(file.Target)!).FullName;
        var part = new PartialDownload(
            Path.Combine(
                folder,
                $".{Sha256.OfParts(file.Address.AbsoluteUri, Path.GetFileName(file.Target))[..16]}.download"
            )
        );
        for (var pieced = part.Length > 0; ; pieced = false)
        {
            var (linkedHash, attempts) = await TransferPatientlyAsync(file.Address, part, progress, cancel);
            if ((file.HasHash ? file : file with { Sha256 = linkedHash }).Fault(part.Path) is not { } fault)
            {
                File.Move(part.Path, file.Target);
                part.Discard();
                return true;
            }

            // Pieces may be of two versions, so they earn one transfer from the start.
            var again = (pieced || attempts > 1) && !part.WasDiscarded;
            part.Discard();
            if (!again)
            {
                throw new InputException(
                    $"{file.Address} is not the file that the manifest names: {fault}. Nothing was kept. Check the manifest's address and revision."
                );
            }
        }
    }

    public void Dispose() => client.Dispose();

    private static void CheckStatus(Uri address, HttpResponseMessage response)
    {
        var said = $"{address} answered {(int)response.StatusCode} {response.ReasonPhrase}";
        _ = (int)response.StatusCode switch
        {
            200 or 206 => 0,
            401 or 403 => throw new InputException(
                $"{said}. The hub says that of a dataset that does not exist too, so check the spelling of its name. If it is private or gated, run `hf auth login`, or set HF_TOKEN to a token that may read it."
            ),
            408 or 416 or 429 or >= 500 => throw new BusyServerException(said, response),
            _ => throw new InputException($"{said}. Check the manifest's address and revision."),
        };
    }

    private async Task<(string? LinkedHash, int Attempts)> TransferPatientlyAsync(
        Uri address,
        PartialDownload part,
        Action<int, int> progress,
        CancellationToken cancel
    )
    {
        var (fruitless, furthest) = (0, part.Length);
        for (var attempt = 1; ; attempt++)
        {
            using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            try
            {
                return (await TransferAsync(address, part, progress, watchdog), attempt);
            }
            catch (Exception error)
                when (error
                        is HttpRequestException
                            or HttpIOException
                            or OperationCanceledException
                            or IOException { InnerException: System.Net.Sockets.SocketException }
                )
            {
                cancel.ThrowIfCancellationRequested();
                (fruitless, furthest) = part.Length > furthest ? (0, part.Length) : (fruitless + 1, furthest);
                if (fruitless == MostFruitlessAttempts)
                {
                    throw new IOException(
                        $"{address} cannot be had: {error.Message.TrimEnd('.')}. Run the same command again to go on.",
                        error
                    );
                }

                await WaitAsync(error, TimeSpan.FromSeconds(fruitless * fruitless / 2.0), cancel);
            }
        }
    }

    private Task WaitAsync(Exception failure, TimeSpan backoff, CancellationToken cancel)
    {
        if (failure is not BusyServerException { AskedWait: { } asked } || asked < backoff)
        {
            return Task.Delay(backoff, cancel);
        }

        var request = $"{failure.Message}, and asks for a wait of {asked.TotalSeconds:0} s.";
        if (asked > LongestWait)
        {
            throw new IOException($"{request} Run the same command again after that.", failure);
        }

        Say?.Invoke($"{request} Waiting.");

        // The server rounds the time that is left down to seconds.
        return Task.Delay(asked + TimeSpan.FromSeconds(1), cancel);
    }

    /// <returns>The SHA-256 that the hub gives for a large file, if it gave one.</returns>
    private async Task<string?> TransferAsync(
        Uri address,
        PartialDownload part,
        Action<int, int> progress,
        CancellationTokenSource watchdog
    )
    {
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
            linkedHash ??=
                response.Headers.TryGetValues("X-Linked-Etag", out var tags)
                && tags.First().Trim('"') is { Length: 64 } hash
                    ? hash
                    : null;
            if ((int)response.StatusCode is >= 300 and < 400 && response.Headers.Location is { } location)
            {
                next =
                    Hub.WebAddress(new Uri(next, location).AbsoluteUri) is { } target
                    && (target.Scheme == "https" || next.Scheme == "http")
                        ? target
                        : throw new InputException(
                            $"{address} redirects to an address that is not secure. Download the file by hand."
                        );
                continue;
            }

            if (response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
            {
                File.Delete(part.Path);
            }

            CheckStatus(address, response);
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
