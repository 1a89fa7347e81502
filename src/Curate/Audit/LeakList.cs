using System.Globalization;
using CsvHelper;

namespace LeanPolish.Curate;

/// <summary>
/// Writes <c>leaks.csv</c>. Each file of rows has its own part on disk, so threads need neither memory nor turns to
/// keep the order.
/// </summary>
internal sealed class LeakList(string? pathsFrom) : IDisposable
{
    private static readonly string[] Sides = ["train", "heldout"];
    private static readonly string[] SideColumns = ["", "_file", "_line", "_goal", "_rows", "_row"];

    private readonly ScratchFolder parts = new();
    private readonly Dictionary<(Item Heldout, LeakageLevel Level), double> bestSoFar = [];

    /// <summary>Writes a line for each match of the entry's items.</summary>
    public void Write(CsvWriter part, Entry entry)
    {
        foreach (var item in entry.Items)
        {
            foreach (var match in item is GoalItem || item.Matches.Count == 0 ? item.Matches : Best(item.Matches))
            {
                WriteRecord(part, Cells(item, match));
            }
        }
    }

    /// <summary>A file of rows as the outputs name it.</summary>
    public string Recorded(string path) => pathsFrom is null ? path : Folders.Relative(pathsFrom, path);

    /// <summary>Parts are joined in the order of their numbers.</summary>
    public CsvWriter OpenPart(int number) => CsvWriter.ToFile(Path.Combine(parts.Path, $"{number:D10}"));

    public void Save(string path)
    {
        using var file = new AtomicFile(path);
        using (var header = CsvWriter.Create(file.Stream, leaveOpen: true))
        {
            var sides = Sides.SelectMany(side => SideColumns.Select(column => side + column));
            header.WriteRecord([
                "level",
                "trivial",
                "similarity",
                .. sides,
                "heldout_count",
                "key",
                "train_id",
                "heldout_id",
            ]);
        }

        foreach (var part in Directory.GetFiles(parts.Path).Order(StringComparer.Ordinal))
        {
            using var stream = File.OpenRead(part);
            stream.CopyTo(file.Stream);
        }

        file.Commit();
    }

    public void Dispose() => parts.Dispose();

    /// <summary>
    /// Thousands of rows may each be near hundreds of theorems. So a near match is listed only if it is the row's best
    /// in its corpus, or the best so far for its held-out theorem.
    /// </summary>
    private IEnumerable<Match> Best(IReadOnlyList<Match> matches)
    {
        var rowsBest = matches
            .GroupBy(match => (match.Level, match.Item.Corpus), (_, same) => same.MaxBy(match => match.Similarity))
            .ToList();
        foreach (var match in matches)
        {
            var improves = match.Similarity > bestSoFar.GetValueOrDefault((match.Item, match.Level));
            if (improves)
            {
                bestSoFar[(match.Item, match.Level)] = match.Similarity;
            }

            if (improves || match.Level is not (LeakageLevel.Near or LeakageLevel.Informal) || rowsBest.Contains(match))
            {
                yield return match;
            }
        }
    }

    private object?[] Cells(Item item, Match match) =>
        [
            Json.NameOf(match.Level),
            match.Item.IsTrivialAt(match.Level) ? "true" : "false",
            Math.Round(match.Similarity, 4),
            .. Cells(item.PlaceAt(match.Level)),
            .. Cells(match.Item.PlaceAt(match.Level)),
            match.Rows,
            item.ShownKeyAt(match.Level),
            CsvCell.AsText(item.Place.Id),
            CsvCell.AsText(match.Item.Place.Id),
        ];

    private object?[] Cells(Place side) =>
        [side.Corpus, CsvCell.AsText(side.File), side.Line, side.Text, Recorded(side.Rows), side.Row];

    private static void WriteRecord(CsvWriter csv, object?[] fields) =>
        csv.WriteRecord(Array.ConvertAll(fields, field => Convert.ToString(field, CultureInfo.InvariantCulture) ?? ""));
}
