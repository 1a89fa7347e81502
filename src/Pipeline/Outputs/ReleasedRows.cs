namespace LeanPolish.Pipeline;

/// <summary>Makes a corpus folder of published shards.</summary>
internal static class ReleasedRows
{
    public static StageOutcome Copy(CorpusPlan corpus, int? limit, string folder)
    {
        var shards = corpus.Entry.Shards.Zip(corpus.Shards).ToList();
        foreach (var (shard, path) in shards)
        {
            RequireHash(shard, path);
        }

        var proofs = limit is null ? null : FirstProofs(corpus.Shards, limit.Value);
        var rows = 0L;
        foreach (var (shard, path) in shards)
        {
            rows += proofs is null ? CopyWhole(shard, path, folder) : CopySome(path, proofs, folder);
        }

        return new StageOutcome($"{rows} released rows, siblings and detections included", new { Rows = rows });
    }

    private static void RequireHash(ShardEntry shard, string path)
    {
        var expected = new RemoteFile(new Uri(path), path) { UnpackedSha256 = shard.Sha256 };
        var fault = expected.Fault(path);
        if (fault is not null)
        {
            throw new InputException(
                $"{path} is not the released file: {fault}. Move it away, and run `repro fetch` again."
            );
        }
    }

    /// <summary>The first proofs that the accepted rows name.</summary>
    private static HashSet<string> FirstProofs(IReadOnlyList<string> shards, int count)
    {
        var accepted = shards.Where(path =>
            Path.GetFileName(path).StartsWith(RowStreams.Training, StringComparison.Ordinal)
        );
        var proofs = accepted.SelectMany(path => RowReader.Read(path)).Select(row => row.File);
        return [.. proofs.Distinct().Take(count)];
    }

    private static long CopyWhole(ShardEntry shard, string path, string folder)
    {
        var rows = RowReader.Select(path, raw => raw.Line).LongCount();
        if (shard.Rows is not null && rows != shard.Rows)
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

    private static long CopySome(string path, HashSet<string> proofs, string folder)
    {
        var rows = RowReader.Read(path).Where(row => proofs.Contains(row.File)).Select(row => row.Fields).ToList();
        Json.WriteLines(Path.Combine(folder, $"{VerdictFiles.StemOf(path)}.jsonl"), rows);
        return rows.Count;
    }
}
