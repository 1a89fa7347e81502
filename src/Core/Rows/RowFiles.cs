using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>Finds the files of rows that a path stands for.</summary>
internal static partial class RowFiles
{
    private const string AllRows = "rl_training_data";

    /// <summary>Lists files in a fixed order, so that no row comes twice.</summary>
    /// <param name="path">A file, a corpus folder, a release's folder, or a folder of any of these.</param>
    /// <param name="streams">
    /// Of <see cref="RowStreams"/>; all but pools if none is given. A file named outright may hold any rows.
    /// </param>
    public static IReadOnlyList<string> Expand(string path, params IReadOnlyList<string> streams)
    {
        streams = streams.Count == 0 ? RowStreams.All : streams;
        return Find(path, streams) is { Count: > 0 } files
            ? files
            : throw new InputException(
                $"{path} holds no rows: no "
                    + $"{string.Join(" or ", streams.Select(stream => $"{stream}.jsonl"))}, gzipped or not, and "
                    + "no shards. Name the file of rows itself."
            );
    }

    /// <summary>Like <see cref="Expand"/>, for streams that a folder need not have.</summary>
    public static IReadOnlyList<string> Find(string path, params IReadOnlyList<string> streams)
    {
        if (!Path.Exists(path) && path.Replace('\\', '/') is var slashed && Path.Exists(slashed))
        {
            path = slashed;
        }

        if (!Path.Exists(path))
        {
            throw new InputException($"{path} does not exist. Check the path.");
        }

        return File.Exists(path) ? [path] : InFolder(path, streams.Count == 0 ? RowStreams.All : streams, depth: 2);
    }

    private static List<string> InFolder(string folder, IReadOnlyList<string> streams, int depth)
    {
        var files = Sorted(Directory.GetFiles(folder))
            .Where(file => RowFileName().IsMatch(Path.GetFileName(file)))
            .ToList();
        var own = streams.SelectMany(stream => OfStream(folder, files, stream)).ToList();
        if (own.Count > 0 || RowStreams.All.Any(stream => OfStream(folder, files, stream).Count > 0))
        {
            return own;
        }

        if (streams.Any(RowStreams.All.Contains) && Named(files, AllRows) is { Count: > 0 } merged)
        {
            return merged;
        }

        // A release holds its rows twice, and a run holds them again in its release: the first of these wins.
        foreach (var name in (string[])["corpora", "shards", "parquet"])
        {
            var inner = Path.Combine(folder, name);
            var found = Directory.Exists(inner) ? InFolder(inner, streams, depth: 1) : [];
            if (found.Count > 0)
            {
                return found;
            }
        }

        return depth == 0
            ? []
            : [.. Sorted(Directory.GetDirectories(folder)).SelectMany(inner => InFolder(inner, streams, depth - 1))];
    }

    private static List<string> OfStream(string folder, List<string> files, string stream)
    {
        if (Named(files, stream) is { Count: > 0 } named)
        {
            return named;
        }

        var name = RowStreams.ParquetFolder(stream);
        var parquet =
            Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)) == name ? folder : Path.Combine(folder, name);
        var inside = Directory.Exists(parquet) ? Directory.GetFiles(parquet) : [];
        return [.. Sorted(inside).Where(file => file.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>
    /// The whole stream's file, or else its numbered parts; one copy of each, if it was also unpacked or converted.
    /// </summary>
    private static List<string> Named(List<string> files, string stem)
    {
        var parts = files
            .Select(file => (File: file, RowFileName().Match(Path.GetFileName(file)).Groups))
            .Where(match => match.Groups["stem"].Value.Equals(stem, StringComparison.OrdinalIgnoreCase))
            .GroupBy(match => match.Groups["part"].Value, match => match.File)
            .OrderBy(part => part.Key.Length)
            .ThenBy(part => part.Key, StringComparer.Ordinal)
            .ToList();
        return parts is [{ Key: "" } whole, ..] ? [whole.First()] : [.. parts.Select(part => part.First())];
    }

    private static IEnumerable<string> Sorted(string[] paths) =>
        paths.Where(path => !Path.GetFileName(path).StartsWith('.')).Order(StringComparer.Ordinal);

    [GeneratedRegex(
        @"^(?<stem>.+?)(_(?<part>[0-9]+))?\.((jsonl|ndjson|json)(\.gz)?|parquet)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RowFileName();
}
