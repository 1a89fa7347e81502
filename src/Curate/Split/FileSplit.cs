using System.Text;

namespace LeanPolish.Curate;

/// <summary>The paper's split of the training corpora by source file.</summary>
internal sealed class FileSplit
{
    public const string Train = "train";
    public const string Validation = "validation";
    public const string Heldout = "heldout";
    public const string Dropped = "dropped";

    private const double ValidationShare = 0.02;

    private readonly HashSet<string> validation;

    public FileSplit(IEnumerable<string> files, long seed)
    {
        var shuffled = new PythonRandom(seed).Shuffle(Sorted(files));
        validation = [.. shuffled.Take(Math.Max(1, (int)(shuffled.Count * ValidationShare)))];
        Files = Sorted(shuffled).ToLookup(Of);
    }

    /// <summary>The files of each split.</summary>
    public ILookup<string, string> Files { get; }

    /// <summary>Distinct and in Python's order, which is by code point and not by UTF-16 unit.</summary>
    public static IEnumerable<string> Sorted(IEnumerable<string> files) =>
        files
            .Distinct()
            .OrderBy(
                Encoding.UTF8.GetBytes,
                Comparer<byte[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second))
            );

    /// <summary>
    /// A corpus's name as a split's. Hugging Face allows only word characters there, and keeps <c>all</c> for itself.
    /// </summary>
    public static string AsName(string corpus) => corpus == "all" ? "all_" : corpus.Replace('-', '_').Replace('.', '_');

    public static string OfHeldout(string corpus) => $"{Heldout}_{AsName(corpus)}";

    public string Of(string file) => validation.Contains(file) ? Validation : Train;

    public void Save(string release, long seed) =>
        Json.WriteFile(
            Path.Combine(release, ReleaseLayout.FileSplit),
            new
            {
                ReleaseDocuments.FormatVersion,
                Seed = seed,
                Train = Files[Train],
                Validation = Files[Validation],
            }
        );
}
