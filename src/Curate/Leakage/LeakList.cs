using System.Globalization;
using CsvHelper;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Writes <c>leaks.csv</c>. Each file of rows has its own part on disk, so threads need neither memory nor turns to keep the order.</summary>
internal sealed class LeakList(string? pathsFrom) : IDisposable
{
    private static readonly string[] Sides = ["train", "heldout"];
    private static readonly string[] SideColumns = ["", "_file", "_line", "_goal", "_rows", "_row"];

    private readonly ScratchFolder parts = new();

    public void Write(CsvWriter part, string train, Sighting sighting, HeldoutMatch match) =>
        Write(
            part,
            new(sighting.Level, sighting.Key, Side(train, sighting), Side(match.Corpus, match.First))
            {
                IsTrivial = match.First.IsTrivial,
                Similarity = match.Similarity,
                HeldoutCount = match.Count,
            }
        );

    public void Write(CsvWriter part, Leak leak) =>
        WriteRecord(
            part,
            [
                Json.NameOf(leak.Level),
                leak.IsTrivial ? "true" : "false",
                Math.Round(leak.Similarity, 4),
                .. Cells(leak.Train),
                .. Cells(leak.Heldout),
                leak.HeldoutCount,
                leak.Key,
                AsText(leak.Train.Id),
                AsText(leak.Heldout.Id),
            ]
        );

    /// <summary>A file of rows as the outputs name it.</summary>
    public string Recorded(string path) => pathsFrom is null ? path : Folders.Relative(pathsFrom, path);

    /// <summary>Parts are joined in the order of their numbers.</summary>
    public CsvWriter OpenPart(int number) => CsvWriter.ToFile(Path.Combine(parts.Path, $"{number:D10}"));

    public void Save(string path)
    {
        using var file = new AtomicFile(path);
        using (var header = CsvWriter.Create(file.Stream, leaveOpen: true))
        {
            WriteRecord(
                header,
                [
                    "level",
                    "trivial",
                    "similarity",
                    .. Sides.SelectMany(side => SideColumns.Select(column => side + column)),
                    "heldout_count",
                    "key",
                    "train_id",
                    "heldout_id",
                ]
            );
        }

        foreach (var part in Directory.GetFiles(parts.Path).Order(StringComparer.Ordinal))
        {
            using var stream = File.OpenRead(part);
            stream.CopyTo(file.Stream);
        }

        file.Commit();
    }

    public void Dispose() => parts.Dispose();

    private static LeakSide Side(string corpus, Sighting sighting)
    {
        var row = sighting.From.Row;
        return new(corpus, sighting.Id, row.File, sighting.Line, sighting.Goal, row.Origin, row.OriginLine);
    }

    private object?[] Cells(LeakSide side) =>
        [side.Corpus, AsText(side.File), side.Line, side.Goal, Recorded(side.Rows), side.Row];

    /// <summary>Keeps a spreadsheet from running a name as a formula.</summary>
    private static string AsText(string name) => name is ['=' or '+' or '-' or '@', ..] ? $"'{name}" : name;

    private static void WriteRecord(CsvWriter csv, object?[] fields) =>
        csv.WriteRecord(Array.ConvertAll(fields, field => Convert.ToString(field, CultureInfo.InvariantCulture) ?? ""));
}
