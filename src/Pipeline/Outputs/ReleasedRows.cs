using LeanPolish.Core;

namespace LeanPolish.Pipeline;

/// <summary>Makes a corpus folder of published shards.</summary>
internal static class ReleasedRows
{
    public static StageOutcome Copy(CorpusPlan corpus, int? limit, StageFolder stage)
    {
        foreach (var (shard, path) in corpus.Corpus.Entry.Shards.Zip(corpus.Shards))
        {
            if (new RemoteFile(new(path), path) { UnpackedSha256 = shard.Sha256 }.Fault(path) is { } fault)
            {
                throw new InputException(
                    $"{path} is not the released file: {fault}. Move it away, and run `repro fetch` again."
                );
            }
        }

        var accepted = corpus.Shards.Where(path =>
            Path.GetFileName(path).StartsWith(RowStreams.Training, StringComparison.Ordinal)
        );
        var files = limit is null
            ? null
            : accepted
                .SelectMany(path => RowReader.Read(path))
                .Select(row => row.File)
                .Distinct()
                .Take(limit.Value)
                .ToHashSet();
        var (folder, rows) = (stage.Emptied(), 0L);
        foreach (var (shard, path) in corpus.Corpus.Entry.Shards.Zip(corpus.Shards))
        {
            rows += files is null ? CopyWhole(shard, path, folder) : CopySome(path, files, folder);
        }

        return new($"{rows} released rows, siblings and detections included", new { Rows = rows });
    }

    private static long CopyWhole(ShardEntry shard, string path, string folder)
    {
        var rows = RowReader.Select(path, raw => raw.Line).LongCount();
        if (rows != (shard.Rows ?? rows))
        {
            throw new InputException(
                $"{path} has {rows} rows, and the manifest expects {shard.Rows}. Correct the manifest."
            );
        }

        using var source = File.OpenRead(path);
        using var copy = new AtomicFile(Path.Combine(folder, shard.File));
        source.CopyTo(copy.Stream);
        copy.Commit();
        return rows;
    }

    private static long CopySome(string path, HashSet<string> files, string folder)
    {
        var rows = RowReader.Read(path).Where(row => files.Contains(row.File)).Select(row => row.Fields).ToList();
        Json.WriteLines(Path.Combine(folder, $"{VerdictFiles.StemOf(path)}.jsonl"), rows);
        return rows.Count;
    }
}
