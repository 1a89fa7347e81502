using CsvHelper;

namespace LeanPolish.Curate;

internal enum UnreadReason
{
    BadRow,
    NoTheorem,
    NoSource,
    NotParsed,
    NoElaboratedKey,
}

/// <summary>How many lines, rows and statements could not be compared in full.</summary>
/// <param name="Train">Of the training corpora.</param>
/// <param name="Heldout">Of the held-out corpora. Lines that the user chose to set aside do not count.</param>
public sealed record UnreadCounts(long Train, long Heldout);

/// <summary>
/// Writes <c>unread.csv</c>, which lists all that could not be compared in full. It answers many threads at once.
/// </summary>
internal sealed class UnreadList : IDisposable
{
    public const string FileName = "unread.csv";

    private readonly Lock gate = new();
    private readonly CsvWriter csv;
    private readonly Func<string, string> recorded;

    /// <param name="folder">Gets the file.</param>
    /// <param name="recorded">Gives the name by which the outputs call a file of rows.</param>
    public UnreadList(string folder, Func<string, string> recorded)
    {
        (csv, this.recorded) = (CsvWriter.ToFile(Path.Combine(folder, FileName)), recorded);
        csv.WriteRecord(["side", "corpus", "file", "line", "id", "reason", "text", "rows"]);
    }

    public UnreadCounts Counts { get; private set; } = new(0, 0);

    /// <summary>Where the first held-out one is, and why it is unread.</summary>
    public string? FirstHeldout { get; private set; }

    public void Add(Place place, bool isHeldout, UnreadReason reason)
    {
        lock (gate)
        {
            string[] cells =
            [
                place.Corpus,
                place.File,
                $"{place.Line}",
                place.Id,
                Json.NameOf(reason),
                place.Text,
                recorded(place.Rows),
            ];
            csv.WriteRecord([isHeldout ? "heldout" : "train", .. cells.Select(CsvCell.AsText)]);
            if (!isHeldout)
            {
                Counts = Counts with { Train = Counts.Train + 1 };
            }
            else if (reason != UnreadReason.BadRow)
            {
                Counts = Counts with { Heldout = Counts.Heldout + 1 };
                FirstHeldout ??= $"{place.File}, line {place.Line} ({Json.NameOf(reason)})";
            }
        }
    }

    /// <summary>Lists the lines that were set aside.</summary>
    public void Add(IEnumerable<(string Corpus, BadRow Line)> badRows, IEnumerable<Corpus> heldout)
    {
        foreach (var (corpus, bad) in badRows)
        {
            var place = new Place(corpus, "", Path.GetFileName(bad.File), bad.Line, bad.Problem, bad.File, bad.Line);
            Add(place, heldout.Any(other => other.Name == corpus), UnreadReason.BadRow);
        }
    }

    public void Dispose() => csv.Dispose();
}
