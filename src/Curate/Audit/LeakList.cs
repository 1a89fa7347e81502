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

    /// <summary>Writes a line for each match of each of the entry's items.</summary>
    public void Write(CsvWriter part, Entry entry)
    {
        foreach (var item in entry.Items)
        {
            foreach (var match in item.Matches)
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

    private object?[] Cells(Item item, Match match) =>
        [
            Json.NameOf(match.Level),
            match.Item.IsTrivialAt(match.Level) ? "true" : "false",
            Math.Round(match.Similarity, 4),
            .. Cells(item.Place),
            .. Cells(match.Item.Place),
            match.Rows,
            item.ShownKeyAt(match.Level),
            AsText(item.Place.Id),
            AsText(match.Item.Place.Id),
        ];

    private object?[] Cells(Place side) =>
        [side.Corpus, AsText(side.File), side.Line, side.Text, Recorded(side.Rows), side.Row];

    /// <summary>Keeps a spreadsheet from running a name as a formula.</summary>
    private static string AsText(string name) => name is ['=' or '+' or '-' or '@', ..] ? $"'{name}" : name;

    private static void WriteRecord(CsvWriter csv, object?[] fields) =>
        csv.WriteRecord(Array.ConvertAll(fields, field => Convert.ToString(field, CultureInfo.InvariantCulture) ?? ""));
}
