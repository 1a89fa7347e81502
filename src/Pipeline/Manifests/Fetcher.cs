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

/// <summary>A corpus whose proofs the user has to put in place, and why.</summary>
internal sealed record UnavailableCorpus(string Corpus, string Path, string Reason);

/// <summary>Brings what a manifest's corpora need into its data folder.</summary>
internal sealed class Fetcher(Manifest manifest, Hub hub, RunOptions options)
{
    private const string Downloads = ".downloads";

    /// <summary>Whether a download holds some of a corpus's inputs.</summary>
    public static bool Feeds(Manifest manifest, DownloadEntry download, CorpusEntry corpus)
    {
        var target = manifest.PathOf(download.To);
        var inputs = corpus.InputPaths().Select(manifest.PathOf);
        return inputs.Any(input => Folders.Contains(input, target) || Folders.Contains(target, input));
    }

    public async Task<List<FetchedItem>> FetchAsync(
        IReadOnlyList<CorpusEntry> corpora,
        bool dryRun,
        CancellationToken cancel
    )
    {
        using var held = dryRun ? null : new OutputFolder(manifest.Data, "fetch");
        using var downloader = new Downloader(hub) { Say = options.Say };
        var items = new List<FetchedItem>();
        foreach (var (download, file) in Shards(corpora).Concat(Inputs(corpora)))
        {
            var status = dryRun ? Look(download, file) : await GetAsync(downloader, download, file, cancel);
            items.Add(new FetchedItem(download.To, file.Address.AbsoluteUri, status, file.HasHash));
        }

        if (!dryRun)
        {
            CheckInputs(corpora);
        }

        return items;
    }

    public List<UnavailableCorpus> Unavailable(IReadOnlyList<CorpusEntry> corpora) =>
        [
            .. from corpus in corpora
            where corpus.Unavailable is not null && CorpusInputs.Absence(manifest, corpus) is not null
            select new UnavailableCorpus(corpus.Name, manifest.PathOf(corpus.Path), corpus.Unavailable!),
        ];

    private static string MarkerOf(DownloadEntry download, RemoteFile file) =>
        $"{file.Target}.{Sha256.Of($"{download}")[..16]}.unpacked";

    private FetchStatus Look(DownloadEntry download, RemoteFile file)
    {
        var present = download.Unpack == Packing.None ? File.Exists(file.Target) : IsUnpacked(download, file);
        return present ? FetchStatus.Present : FetchStatus.Wanted;
    }

    private bool IsUnpacked(DownloadEntry download, RemoteFile file) =>
        Directory.Exists(manifest.PathOf(download.To)) && File.Exists(MarkerOf(download, file));

    private async Task<FetchStatus> GetAsync(
        Downloader downloader,
        DownloadEntry download,
        RemoteFile file,
        CancellationToken cancel
    )
    {
        if (download.Unpack != Packing.None && IsUnpacked(download, file))
        {
            return FetchStatus.Present;
        }

        var fetched = false;
        async Task DownloadAsync(Action<int, int> progress) =>
            fetched = await downloader.GetAsync(file, progress, cancel);
        await options.WithProgressAsync(download.To, DownloadAsync);
        if (download.Unpack == Packing.None)
        {
            return fetched ? FetchStatus.Fetched : FetchStatus.Present;
        }

        Unpack(download, file);
        return FetchStatus.Fetched;
    }

    private void Unpack(DownloadEntry download, RemoteFile file)
    {
        var folder = manifest.PathOf(download.To);
        var files =
            download.Unpack == Packing.Archive
                ? Unpacking.Archive(file.Target, download.From, folder)
                : Unpacking.Table(file.Target, download.IdColumn, download.CodeColumn, folder);
        Json.WriteFile(MarkerOf(download, file), new { FormatVersion = 1, Files = files });
    }

    /// <summary>Some archives have no stable hash, so the counts of their files and tokens are the check.</summary>
    private void CheckInputs(IReadOnlyList<CorpusEntry> corpora)
    {
        using var scratch = new ScratchFolder();
        foreach (var corpus in corpora.Where(corpus => CorpusInputs.Absence(manifest, corpus) is null))
        {
            CorpusInputs.Find(manifest, corpus, limit: null, scratch.Path);
        }
    }

    private IEnumerable<(DownloadEntry Download, RemoteFile File)> Shards(IReadOnlyList<CorpusEntry> corpora)
    {
        if (manifest.File.Release is null)
        {
            return [];
        }

        return from corpus in corpora
            from shard in corpus.Shards
            let place = corpus.PlaceOf(shard)
            let download = new DownloadEntry
            {
                Dataset = manifest.File.Release,
                File = place,
                To = place,
            }
            select (download, Remote(download) with { UnpackedSha256 = shard.Sha256 });
    }

    private IEnumerable<(DownloadEntry Download, RemoteFile File)> Inputs(IReadOnlyList<CorpusEntry> corpora)
    {
        var wantsAll = corpora.Count == manifest.File.Corpus.Count;
        bool IsWanted(DownloadEntry download) => wantsAll || corpora.Any(corpus => Feeds(manifest, download, corpus));
        return manifest.File.Download.Where(IsWanted).Select(download => (download, Remote(download)));
    }

    private RemoteFile Remote(DownloadEntry download)
    {
        var address = download.Url is null
            ? hub.AddressOf(download.Dataset!, download.Revision, download.File!)
            : new Uri(download.Url);
        var target = download.Unpack == Packing.None ? download.To : PlaceOfPacked(download, address);
        return new RemoteFile(address, manifest.PathOf(target)) { Sha256 = download.Sha256 };
    }

    private static string PlaceOfPacked(DownloadEntry download, Uri address)
    {
        var prefix = Sha256.OfParts(address.AbsolutePath, download.Sha256 ?? "")[..16];
        return Path.Combine(Downloads, $"{prefix}-{Path.GetFileName(address.AbsolutePath)}");
    }
}
