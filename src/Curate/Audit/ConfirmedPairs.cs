using CsvHelper;

namespace LeanPolish.Curate;

/// <summary>What Lean says of the pairs of theorems that are only alike.</summary>
internal sealed class ConfirmedPairs
{
    public const string FileName = "confirmed.csv";

    private readonly OrderedDictionary<(Item Train, Item Heldout), Confirmation> confirmed = [];

    public ConfirmedPairs(List<(TheoremItem Train, TheoremItem Heldout)> pairs, ConfirmPairs confirm)
    {
        // Many rows are other proofs of one theorem.
        var distinct = pairs.GroupBy(pair => (pair.Train.Stated.Fingerprint, pair.Heldout.Stated.Fingerprint)).ToList();
        var results = distinct is []
            ? []
            : confirm(distinct.ConvertAll(same => (same.First().Train.Stated, same.First().Heldout.Stated)));
        foreach (var (same, result) in distinct.Zip(results))
        {
            same.ToList().ForEach(pair => confirmed[pair] = result);
        }
    }

    /// <summary>How many pairs have each verdict.</summary>
    public SortedDictionary<string, int> Counts => confirmed.Values.CountBy(result => result.Verdict).ByName();

    public List<string> Errors => [.. confirmed.Values.Select(result => result.Error).Where(error => error.Length > 0)];

    public string VerdictOn(Item train, Item heldout) => confirmed.GetValueOrDefault((train, heldout))?.Verdict ?? "";

    public void Save(string folder)
    {
        string[] place = ["", "_id", "_file", "_line"];
        static string[] Cells(Place side) => [side.Corpus, side.Id, side.File, $"{side.Line}"];
        static string Flag(bool holds) => holds ? "true" : "false";

        using var csv = CsvWriter.ToFile(Path.Combine(folder, FileName));
        var sides = place.Select(column => $"train{column}").Concat(place.Select(column => $"heldout{column}"));
        csv.WriteRecord(["verdict", "train_implies_heldout", "heldout_implies_train", .. sides, "error"]);
        foreach (var ((train, heldout), result) in confirmed)
        {
            string[] texts = [.. Cells(train.Place), .. Cells(heldout.Place), result.Error];
            csv.WriteRecord([
                result.Verdict,
                Flag(result.TrainImpliesHeldout),
                Flag(result.HeldoutImpliesTrain),
                .. texts.Select(CsvCell.AsText),
            ]);
        }
    }
}
