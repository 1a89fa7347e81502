namespace LeanPolish.Report;

/// <summary>One corpus folder of a run.</summary>
/// <param name="Name">The corpus's name.</param>
/// <param name="Folder">Its folder.</param>
/// <param name="Role"><c>train</c>, <c>heldout</c>, or empty if the run does not say.</param>
/// <param name="Variant"><c>linter</c> or an ablation switch for a rerun of another corpus; otherwise empty.</param>
/// <param name="VariantOf">That other corpus.</param>
internal sealed record RunCorpus(
    string Name,
    string Folder,
    string Role = "",
    string Variant = "",
    string VariantOf = ""
)
{
    public IReadOnlyList<FileCounts> Reports { get; } = [.. FileCounts.ReadAll(Folder)];

    public IEnumerable<Row> Accepted => Rows("training_pairs").Where(row => RowTypes.Shortens(row.Type));

    public IEnumerable<Row> Siblings => Rows("rejected_pairs");

    public IEnumerable<Pool> Pools => RecordFiles.Find(Folder, "pools").SelectMany(file => Pool.Read(file.Path, Name));

    public bool HasRows => RecordFiles.Find(Folder, "training_pairs").Count > 0;

    private string Origin => $"file reports of {Name}";

    public void CountSizes(Counts counts)
    {
        var numbers = Reports.SelectMany(report => report.Numbers);
        foreach (var number in numbers.GroupBy(number => number.Key, number => number.Value))
        {
            counts.SetFromRows(Origin, (number.Key, number.Sum()));
        }
    }

    public void CountRounds(Counts counts)
    {
        if (Reports.Count == 0)
        {
            return;
        }

        var original = Reports.Sum(report => report.Numbers["tokens_original"]);
        var last = Math.Max(1, Reports.Max(report => report.RoundTokens.Count));
        void Set(int round, params string[] path) =>
            counts.Open(path).SetFromRows(Origin, ("saved", Reports.Sum(report => report.SavedAfter(round))));

        counts.Open("rounds", Name).SetFromRows(Origin, ("original", original));
        counts.Open("whole_file", Name).SetFromRows(Origin, ("original", original));
        for (var round = 1; round <= last; round++)
        {
            Set(round, "rounds", Name, $"{round}");
        }

        Set(1, "whole_file", Name, "first_pass");
        if (last > 1)
        {
            Set(last, "whole_file", Name, "all_passes");
        }
    }

    private IEnumerable<Row> Rows(string stream) =>
        RecordFiles
            .Find(Folder, stream)
            .Where(file => !file.Name.Contains('.'))
            .SelectMany(file => RowReader.Read(file.Path));
}
