using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>A run's finished corpora, as training and held-out sources.</summary>
internal sealed class Sides(IEnumerable<PolishStage> polishes)
{
    private readonly List<PolishStage> members = [.. polishes.Where(polish => HasSide(polish.Corpus))];

    public IReadOnlyList<PolishStage> Finished => members.FindAll(polish => polish.Done is not null);

    /// <summary>All that a reader of these corpora depends on.</summary>
    public object Key => Finished.Select(KeyOf).ToList();

    /// <summary>Names the corpora that were used, and those that were not there.</summary>
    public string Reason
    {
        get
        {
            var absent = members.FindAll(polish => polish.Done is null);
            return absent is [] ? $"on {Names(Finished)}" : $"on {Names(Finished)}, without {Names(absent)}";
        }
    }

    public IEnumerable<PolishStage> Of(Role role) => Finished.Where(polish => polish.Corpus.Entry.Role == role);

    public bool Has(Role role) => Of(role).Any();

    public IReadOnlyList<RowSource> Sources(Role role) =>
        [.. Of(role).Select(polish => SourceOf(polish.Corpus, polish.Folder.Folder))];

    private static bool HasSide(CorpusPlan corpus) => corpus.Variant.IsMain && corpus.Entry.Role is not null;

    private static object KeyOf(PolishStage polish) =>
        new
        {
            polish.Corpus.Name,
            polish.Corpus.Entry.Role,
            polish.Done!.Hash,
            Inputs = polish.Corpus.Inputs?.Hash,
        };

    private static RowSource SourceOf(CorpusPlan corpus, string folder) =>
        new(corpus.Name, folder) { Root = corpus.Inputs?.Root, MayBeEmpty = true };

    private static string Names(IEnumerable<PolishStage> polishes) =>
        string.Join(", ", polishes.Select(polish => polish.Corpus.Name));
}
