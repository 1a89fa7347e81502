using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>A printed goal: its variables, hypotheses and target.</summary>
internal sealed partial class ProofState
{
    private readonly Dictionary<string, string[]> types = [];

    public ProofState(string printed)
    {
        var turnstile = printed.LastIndexOf('⊢');
        Target = Term.Parse(printed[(turnstile + 1)..]);

        // A long entry goes on in indented lines.
        foreach (var entry in EntryBreak().Split(printed[..Math.Max(0, turnstile)]))
        {
            if (Entry().Match(entry) is { Success: true } match)
            {
                Add(match.Groups["names"].Value.Split(' '), Term.Parse(match.Groups["type"].Value.Split(":=")[0]));
            }
        }
    }

    public Term Target { get; }

    /// <summary>In the order in which they were introduced.</summary>
    public List<Term> Hypotheses { get; } = [];

    public int VariableCount => types.Count;

    public bool IsVariable(string word) => types.ContainsKey(word.Split('.')[0]);

    /// <summary>The type of a variable, or of a function's values; empty for any other word.</summary>
    public string SortOf(string word) =>
        types.TryGetValue(word.Split('.')[0], out var type) && type is [.., var last] ? last : "";

    public bool IsFunction(string word) => types.TryGetValue(word.Split('.')[0], out var type) && type.Length > 1;

    /// <summary>Whether a term seems to be about natural numbers or integers. Lean prints no type, so its variables and operators decide.</summary>
    public bool IsDiscrete(Term term) =>
        term.Words.Any(word => word is "%" or "∣" or "≡")
        || (
            Leaves(term).Select(SortOf).Where(sort => sort != "").ToList() is [_, ..] sorts
            && sorts.TrueForAll(sort => sort is "ℕ" or "ℤ")
            && !term.Words.Contains("↑")
        );

    public bool IsNatural(Term term) =>
        IsDiscrete(term) && !term.Words.Contains("↑") && !Leaves(term).Any(word => SortOf(word) == "ℤ");

    /// <summary>The words that decide a term's type, which the arguments of functions and exponents do not.</summary>
    private static IEnumerable<string> Leaves(Term term) =>
        term switch
        {
            { Op: Term.Application or "^" } => Leaves(term.Args[0]),
            { Args: [] } => term.Words,
            _ => term.Args.SelectMany(Leaves),
        };

    [GeneratedRegex(@"\n(?=\S)")]
    private static partial Regex EntryBreak();

    [GeneratedRegex(@"\A\s*(?<names>[^:\n]+?) :\s(?<type>.*)", RegexOptions.Singleline)]
    private static partial Regex Entry();

    private void Add(string[] names, Term type)
    {
        var isStatement =
            type.Walk().Any(part => part.IsRelation || part.Op is "∀" or "∃" or "¬")
            || type.Text is "True" or "False"
            || type.Words.Any(IsVariable) && type.Op == Term.Application
            || type.Words.Any(word => word.Contains("Prime", StringComparison.OrdinalIgnoreCase));
        if (isStatement)
        {
            Hypotheses.Add(type);
            return;
        }

        foreach (var name in names)
        {
            types[name] = type.Words;
        }
    }
}
