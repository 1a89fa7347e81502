using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>A printed goal: its variables, hypotheses and target.</summary>
internal sealed partial class PrintedGoal
{
    private readonly Dictionary<string, string[]> types = [];

    public PrintedGoal(string printed)
    {
        var turnstile = printed.LastIndexOf('⊢');
        Target = PrintedTerm.Parse(printed[(turnstile + 1)..]);
        foreach (var entry in EntriesOf(printed[..Math.Max(0, turnstile)]))
        {
            if (Entry().Match(entry) is { Success: true } match)
            {
                Add(
                    match.Groups["names"].Value.Split(' '),
                    PrintedTerm.Parse(match.Groups["type"].Value.Split(":=")[0])
                );
            }
        }
    }

    public PrintedTerm Target { get; }

    /// <summary>In the order in which they were introduced.</summary>
    public List<PrintedTerm> Hypotheses { get; } = [];

    public int VariableCount => types.Count;

    /// <summary>The hypotheses and targets of a goal state, without its case tags.</summary>
    internal static IEnumerable<string> EntriesOf(string printed)
    {
        var lines = printed
            .ReplaceLineEndings("\n")
            .Split('\n')
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .ToList();
        var indent = lines.Select(line => line.Length - line.AsSpan().TrimStart().Length).DefaultIfEmpty().Min();
        var dedented = string.Join('\n', lines.Select(line => line[indent..]));
        return EntryBreak().Split(dedented).Where(entry => !CaseTag().IsMatch(entry));
    }

    public bool IsVariable(string word) => types.ContainsKey(word.Split('.')[0]);

    /// <summary>The type of a variable, or of a function's values; empty for any other word.</summary>
    public string SortOf(string word) =>
        types.TryGetValue(word.Split('.')[0], out var type) && type is [.., var last] ? last : "";

    public bool IsFunction(string word) => types.TryGetValue(word.Split('.')[0], out var type) && type.Length > 1;

    /// <summary>
    /// Whether a term seems to be about natural numbers or integers. Lean prints no type, so its variables and
    /// operators decide.
    /// </summary>
    public bool IsDiscrete(PrintedTerm term) =>
        term.Words.Any(word => word is "%" or "∣" or "≡")
        || (
            Leaves(term).Select(SortOf).Where(sort => sort != "").ToList() is [_, ..] sorts
            && sorts.TrueForAll(sort => sort is "ℕ" or "ℤ")
            && !term.Words.Contains("↑")
        );

    public bool IsNatural(PrintedTerm term) =>
        IsDiscrete(term) && !term.Words.Contains("↑") && !Leaves(term).Any(word => SortOf(word) == "ℤ");

    /// <summary>The words that decide a term's type, which the arguments of functions and exponents do not.</summary>
    private static IEnumerable<string> Leaves(PrintedTerm term) =>
        term switch
        {
            { Op: PrintedTerm.Application or "^" } => Leaves(term.Args[0]),
            { Args: [] } => term.Words,
            _ => term.Args.SelectMany(Leaves),
        };

    [GeneratedRegex(@"^case [^:]*\z")]
    private static partial Regex CaseTag();

    // Lean indents the later lines of an entry that wraps.
    [GeneratedRegex(@"\n(?=\S)")]
    private static partial Regex EntryBreak();

    [GeneratedRegex(@"\A\s*(?<names>[^:\n]+?) :\s(?<type>.*)", RegexOptions.Singleline)]
    private static partial Regex Entry();

    private void Add(string[] names, PrintedTerm type)
    {
        var isStatement =
            type.Walk().Any(part => part.IsRelation || part.Op is "∀" or "∃" or "¬")
            || type.Text is "True" or "False"
            || type.Words.Any(IsVariable) && type.Op == PrintedTerm.Application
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
