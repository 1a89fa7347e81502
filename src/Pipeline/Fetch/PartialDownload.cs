using System.Net;
using System.Net.Http.Headers;

namespace LeanPolish.Pipeline;

/// <summary>The bytes of a download that have arrived, and the entity tag of the version that they belong to.</summary>
internal sealed class PartialDownload(string path)
{
    public string Path => path;

    public long Length => File.Exists(path) ? new FileInfo(path).Length : 0;

    public EntityTagHeaderValue? Tag =>
        File.Exists(TagPath) && EntityTagHeaderValue.TryParse(File.ReadAllText(TagPath), out var tag) && !tag.IsWeak
            ? tag
            : null;

    public bool WasResumed { get; private set; }

    private string TagPath => path + ".etag";

    /// <summary>Appends a range, or starts over if the server sent the whole file.</summary>
    public async Task ReceiveAsync(HttpResponseMessage response, Action<int, int> progress, CancellationToken cancel)
    {
        var appends = response.StatusCode == HttpStatusCode.PartialContent;
        if (
            appends
            && (
                response.Content.Headers.ContentRange?.From != Length
                || (response.Headers.ETag is { } tag && !tag.Equals(Tag))
            )
        )
        {
            File.Delete(path);
            throw new HttpRequestException("The server sent another range than the one asked for");
        }

        WasResumed |= appends;
        await using var file = new FileStream(
            path,
            appends ? FileMode.Append : FileMode.Create,
            FileAccess.Write,
            FileShare.Read,
            bufferSize: 0
        );
        if (!appends)
        {
            AtomicFile.WriteText(TagPath, $"{response.Headers.ETag}");
        }

        await using var body = await response.Content.ReadAsStreamAsync(cancel);
        var (buffer, total) = (new byte[1 << 16], file.Position + response.Content.Headers.ContentLength);
        while (await body.ReadAsync(buffer, cancel) is > 0 and var count)
        {
            await file.WriteAsync(buffer.AsMemory(0, count), cancel);
            progress((int)(file.Position >> 10), (int)((total ?? file.Position + buffer.Length) >> 10));
        }
    }

    public void Discard()
    {
        File.Delete(path);
        File.Delete(TagPath);
    }
}
