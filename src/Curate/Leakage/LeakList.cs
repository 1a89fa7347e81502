using System.Globalization;
using CsvHelper;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Writes <c>leaks.csv</c>. Each file of rows has its own part on disk, so threads need neither memory nor turns to keep the order.</summary>
internal sealed class LeakList : IDisposable
{
    private static readonly string[] Sides = ["train", "heldout"];
    private static readonly string[] SideColumns = ["", "_file", "_line", "_goal", "_rows", "_row"];

    private readonly DirectoryInfo parts = Directory.CreateTempSubdirectory("leanpolish-leaks-");

    public static void Write(CsvWriter part, string train, Sighting sighting, HeldoutMatch match) =>
        WriteRecord(
            part,
            [
                Json.NameOf(sighting.Level),
                match.First.IsTrivial ? "true" : "false",
                Math.Round(match.Similarity, 4),
                .. Side(train, sighting),
                .. Side(match.Corpus, match.First),
                match.Count,
                sighting.Key,
            ]
        );

    public CsvWriter OpenPart(int number) => CsvWriter.ToFile(Path.Combine(parts.FullName, $"{number:D9}"));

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
                ]
            );
        }

        foreach (var part in parts.GetFiles().OrderBy(part => part.Name, StringComparer.Ordinal))
        {
            using var stream = part.OpenRead();
            stream.CopyTo(file.Stream);
        }

        file.Commit();
    }

    public void Dispose() => parts.Delete(recursive: true);

    private static object?[] Side(string corpus, Sighting sighting) =>
        [
            corpus,
            sighting.From.Row.File,
            sighting.Line,
            sighting.Goal,
            sighting.From.Row.Origin,
            sighting.From.Row.OriginLine,
        ];

    private static void WriteRecord(CsvWriter csv, object?[] fields) =>
        csv.WriteRecord(Array.ConvertAll(fields, field => Convert.ToString(field, CultureInfo.InvariantCulture) ?? ""));
}
