using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>A run's finished corpora, as training and held-out sources.</summary>
internal sealed class Sides(IEnumerable<PolishStage> polishes)
{
    private readonly List<PolishStage> members =
    [
        .. polishes.Where(polish => polish.Corpus.Corpus is { Variant: null, Entry.Role: not null }),
    ];

    public IReadOnlyList<PolishStage> Finished => members.FindAll(polish => polish.Done is not null);

    /// <summary>All that a reader of these corpora depends on.</summary>
    public object Key =>
        Finished
            .Select(polish => new
            {
                polish.Corpus.Name,
                polish.Corpus.Corpus.Entry.Role,
                polish.Done!.Hash,
                Inputs = polish.Corpus.Inputs?.Hash,
            })
            .ToList();

    /// <summary>Names the corpora that were used, and those that were not there.</summary>
    public string Reason =>
        $"on {Names(Finished)}{(members.Except(Finished).ToList() is [_, ..] absent ? $", without {Names(absent)}" : "")}";

    public IReadOnlyList<RowSource> Sources(Role role, Func<PolishStage, string> folder) =>
        [
            .. Finished
                .Where(polish => polish.Corpus.Corpus.Entry.Role == role)
                .Select(polish => new RowSource(polish.Corpus.Name, folder(polish))
                {
                    Root = polish.Corpus.Inputs?.Root,
                    MayBeEmpty = true,
                }),
        ];

    public bool Has(Role role) => Finished.Any(polish => polish.Corpus.Corpus.Entry.Role == role);

    private static string Names(IEnumerable<PolishStage> polishes) =>
        string.Join(", ", polishes.Select(polish => polish.Corpus.Name));
}
