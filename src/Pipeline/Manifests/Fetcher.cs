using LeanPolish.Core;

namespace LeanPolish.Pipeline;

internal enum FetchStatus
{
    Fetched,
    Present,
    Wanted,
}

/// <param name="To">Its place, from the data folder.</param>
/// <param name="Url">Where it comes from.</param>
/// <param name="Status">What was done.</param>
/// <param name="Hashed">Whether the manifest has a hash for it.</param>
internal sealed record FetchedItem(string To, string Url, FetchStatus Status, bool Hashed);

/// <summary>Brings what a manifest's corpora need into its data folder.</summary>
internal sealed class Fetcher(Manifest manifest, Hub hub, RunOptions options)
{
    private const string Downloads = ".downloads";

    public static bool Feeds(Manifest manifest, DownloadEntry download, CorpusEntry corpus) =>
        new[] { corpus.Path, corpus.List }
            .OfType<string>()
            .Select(manifest.PathOf)
            .Any(path =>
                Folders.Contains(path, manifest.PathOf(download.To))
                || Folders.Contains(manifest.PathOf(download.To), path)
            );

    public async Task<List<FetchedItem>> FetchAsync(
        IReadOnlyList<CorpusEntry> corpora,
        bool dryRun,
        CancellationToken cancel
    )
    {
        using var held = dryRun ? null : new FolderLock(manifest.Data, Path.Combine(Downloads, "lock"));
        using var downloader = new Downloader(hub);
        var items = new List<FetchedItem>();
        foreach (var (download, file) in Wanted(corpora))
        {
            var done =
                download.Unpack != Packing.None
                && Directory.Exists(manifest.PathOf(download.To))
                && File.Exists(MarkerOf(download, file));
            var status =
                done ? FetchStatus.Present
                : dryRun
                    ? download.Unpack == Packing.None && File.Exists(file.Target) ? FetchStatus.Present
                        : FetchStatus.Wanted
                : await GetAsync(downloader, download, file, cancel);
            items.Add(new(download.To, file.Address.AbsoluteUri, status, file.HasHash));
        }

        return items;
    }

    private static string MarkerOf(DownloadEntry download, RemoteFile file) =>
        $"{file.Target}.{Sha256.Of($"{download}")[..16]}.unpacked";

    private async Task<FetchStatus> GetAsync(
        Downloader downloader,
        DownloadEntry download,
        RemoteFile file,
        CancellationToken cancel
    )
    {
        var fetched = false;
        await options.WithProgressAsync(download.To, async progress =>
            fetched = await downloader.GetAsync(file, progress, cancel)
        );
        if (download.Unpack == Packing.None)
        {
            return fetched ? FetchStatus.Fetched : FetchStatus.Present;
        }

        var folder = manifest.PathOf(download.To);
        var files =
            download.Unpack == Packing.Archive
                ? Unpacking.Archive(file.Target, download.From, folder)
                : Unpacking.Table(file.Target, download.IdColumn, download.CodeColumn, folder);
        Json.WriteFile(MarkerOf(download, file), new { FormatVersion = 1, Files = files });
        return FetchStatus.Fetched;
    }

    private IEnumerable<(DownloadEntry Download, RemoteFile File)> Wanted(IReadOnlyList<CorpusEntry> corpora)
    {
        var shards =
            from corpus in corpora
            from shard in manifest.File.Release is null ? [] : corpus.Shards
            let download = new DownloadEntry
            {
                Dataset = manifest.File.Release,
                File = corpus.PlaceOf(shard),
                To = corpus.PlaceOf(shard),
            }
            select (download, Remote(download) with { UnpackedSha256 = shard.Sha256 });
        var inputs = manifest.File.Download.Where(download =>
            corpora.Count == manifest.File.Corpus.Count || corpora.Any(corpus => Feeds(manifest, download, corpus))
        );
        return shards.Concat(inputs.Select(download => (download, Remote(download))));
    }

    private RemoteFile Remote(DownloadEntry download)
    {
        var address = download.Url is null
            ? hub.AddressOf(download.Dataset!, download.Revision, download.File!)
            : new(download.Url);
        var kept = Path.Combine(
            Downloads,
            $"{Sha256.OfParts(address.AbsolutePath, download.Sha256 ?? "")[..16]}-{Path.GetFileName(address.AbsolutePath)}"
        );
        return new(address, manifest.PathOf(download.Unpack == Packing.None ? download.To : kept))
        {
            Sha256 = download.Sha256,
        };
    }
}
