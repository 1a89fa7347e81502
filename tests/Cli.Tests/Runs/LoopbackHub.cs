using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace LeanPolish.Cli.Tests;

internal sealed record SeenRequest(bool AtHub, string Path, string? Authorization, string? Range);

/// <summary>
/// Serves files as the Hugging Face hub does. It wants its token, redirects a renamed dataset within itself, and sends
/// downloads to a second server with the file's hash in <c>X-Linked-Etag</c>. That server honours ranges.
/// </summary>
internal sealed class LoopbackHub : IDisposable
{
    public const string Token = "hf_test";
    public const string Dataset = "lab/old-name";

    private readonly TcpListener hub = new(IPAddress.Loopback, 0),
        store = new(IPAddress.Loopback, 0);

    public LoopbackHub()
    {
        foreach (var listener in new[] { hub, store })
        {
            listener.Start();
            _ = Task.Run(() => ServeAsync(listener));
        }
    }

    public string Endpoint => $"http://{hub.LocalEndpoint}";

    public string Store => $"http://{store.LocalEndpoint}";

    public ConcurrentDictionary<string, byte[]> Files { get; } = [];

    public ConcurrentQueue<SeenRequest> Seen { get; } = [];

    /// <summary>Status lines, with their headers, that the hub sends before it answers as usual.</summary>
    public ConcurrentQueue<string> Refusals { get; } = [];

    /// <summary>Called when the next body has been half sent, and then its connection is dropped.</summary>
    public Action? BreakNext { get; set; }

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    public static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    public void Dispose()
    {
        hub.Dispose();
        store.Dispose();
    }

    private async Task ServeAsync(TcpListener listener)
    {
        while (await listener.AcceptTcpClientAsync() is { } accepted)
        {
            using var client = accepted;
            try
            {
                await AnswerAsync(listener, client);
            }
            catch (IOException)
            {
                // A client that was interrupted hangs up at any point, and the next one must still be served.
            }
        }
    }

    private async Task AnswerAsync(TcpListener listener, TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        var path = Uri.UnescapeDataString(
            (await reader.ReadLineAsync() ?? throw new EndOfStreamException()).Split(' ')[1]
        );
        var headers = new Dictionary<string, string>();
        while ((await reader.ReadLineAsync())?.Split(": ", 2) is [var name, var value])
        {
            headers[name] = value;
        }

        Seen.Enqueue(
            new(listener == hub, path, headers.GetValueOrDefault("Authorization"), headers.GetValueOrDefault("Range"))
        );
        var (head, body) = listener == hub ? (AnswerAsHub(path, headers), []) : AnswerAsStore(path, headers);
        var breaks = body.Length > 0 ? BreakNext : null;
        await client
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"HTTP/1.1 {head}\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"
                )
            );
        await client.GetStream().WriteAsync(body.AsMemory(0, breaks is null ? body.Length : body.Length / 2));
        BreakNext = breaks is null ? BreakNext : null;
        breaks?.Invoke();
    }

    private string AnswerAsHub(string path, Dictionary<string, string> headers) =>
        path.Split("/resolve/main/") switch
        {
            _ when Refusals.TryDequeue(out var refusal) => refusal,
            _ when headers.GetValueOrDefault("Authorization") != $"Bearer {Token}" => "401 Unauthorized",
            ["/datasets/" + Dataset, var file] =>
                $"307 Temporary Redirect\r\nLocation: /datasets/lab/new-name/resolve/main/{file}",
            ["/datasets/lab/new-name", var file] when Files.TryGetValue(file, out var bytes) =>
                $"302 Found\r\nLocation: {Store}/{file}\r\nX-Linked-Etag: \"{Sha256.Of(bytes)}\"",
            _ => "404 Not Found",
        };

    private (string Head, byte[] Body) AnswerAsStore(string path, Dictionary<string, string> headers)
    {
        var bytes = Files[path[1..]];
        var tag = $"\"{Sha256.Of(bytes)[..8]}\"";
        return
            headers.GetValueOrDefault("If-Range") == tag
            && int.TryParse(headers["Range"]["bytes=".Length..^1], out var start)
            ? (
                $"206 Partial Content\r\nETag: {tag}\r\nContent-Range: bytes {start}-{bytes.Length - 1}/{bytes.Length}",
                bytes[start..]
            )
            : ($"200 OK\r\nETag: {tag}", bytes);
    }
}
