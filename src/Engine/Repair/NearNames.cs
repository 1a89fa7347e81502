using System.Text.RegularExpressions;
using Fastenshtein;

namespace LeanPolish.Engine;

/// <summary>A name as a proof writes it, and one to put in its place.</summary>
internal sealed record Renaming(string From, string To)
{
    /// <summary>A name that is not written in full is taken for a field, as in <c>h.le</c>.</summary>
    public string In(string text) =>
        Identifiers.Occurs(text, From)
            ? Identifiers.Replace(text, From, To)
            : Regex.Replace(text, $@"(?<=\.){Regex.Escape(Last(From))}(?![\w'₀-₉])", _ => Last(To));

    public static string Last(string name) => name[(name.LastIndexOf('.') + 1)..];

    public static string Namespace(string name) => name[..Math.Max(0, name.LastIndexOf('.'))];
}

/// <summary>What a name may have become. The answers come from the file's own environment, and from no list.</summary>
internal sealed partial class NearNames(LeanDocument document, SourceCommand declaration, CancellationToken cancel)
{
    private readonly Dictionary<string, KnownName[]> known = [];

    /// <summary>The name that an error calls unknown, ambiguous or deprecated; null for any other error.</summary>
    public static string? MissedIn(string message)
    {
        var name = MissedName().Match(message).Groups["name"];
        return name.Success ? Projections().Replace(name.Value, "") : null;
    }

    /// <summary>The nearest first. One that is deprecated stands for its successor.</summary>
    public async Task<List<Renaming>> CandidatesAsync(string missed)
    {
        var found = await LookUpAsync(missed);
        var nearestFirst = found
            .OrderBy(other => Distance(missed, other.Name))
            .ThenBy(other => Levenshtein.Distance(missed, other.Name))
            .ThenBy(other => other.Name, StringComparer.Ordinal);

        // A name that is there and is missed even so is ambiguous, and its root tells it from the others.
        var names = nearestFirst.Select(other =>
            other.Successor ?? (other.Name == missed ? $"_root_.{missed}" : other.Name)
        );
        return [.. names.Distinct().Take(Tuning.Repair.MostCandidates).Select(name => new Renaming(missed, name))];
    }

    /// <summary>The deprecated lemmas that a text names, each with its successor.</summary>
    public async Task<List<Renaming>> DeprecatedInAsync(string text)
    {
        var written = Name().Matches(Comments.Blank(text)).Select(match => Projections().Replace(match.Value, ""));
        var meanings = written
            .Distinct()
            .SelectMany(name => Prefixes().Select(prefix => (Written: name, Full: prefix + name)))
            .ToList();
        var deprecated = await document.SuccessorsAsync([.. meanings.Select(meaning => meaning.Full)], cancel);
        var renamings =
            from meaning in meanings
            join old in deprecated on meaning.Full equals old.Name
            select new Renaming(meaning.Written, old.Successor!);
        return [.. renamings.DistinctBy(renaming => renaming.From)];
    }

    /// <summary>Lemmas are mostly renamed by a mark, a word more or less, another order or another namespace.</summary>
    internal static int Distance(string missed, string other)
    {
        var words = WordsOf(missed);
        words.SymmetricExceptWith(WordsOf(other));

        var (from, to) = (Renaming.Namespace(missed), Renaming.Namespace(other));
        var move =
            from == to ? 0
            : from == "" || to == "" ? 1
            : 3;
        return (2 * words.Count) + move;
    }

    private static HashSet<string> WordsOf(string name) =>
        [.. Word().Matches(Renaming.Last(name)).SelectMany(word => SpeltOut(word.Value.ToLowerInvariant()))];

    private static string[] SpeltOut(string word) =>
        word switch
        {
            "succ" => ["add", "one"],
            "pred" => ["sub", "one"],
            _ => [word],
        };

    [GeneratedRegex(@"[A-Z]+[a-z]*|[a-z]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(unknown (identifier|constant)|environment does not contain) [`'](?<name>[^\s`]+)[`']"
            + @"|ambiguous term\s+(?<name>\S+)|\A[`'](?<name>[^\s`]+)[`'] has been deprecated",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MissedName();

    [GeneratedRegex(@"(\.(mpr?|symm|le|ne'?|[12]))+\z")]
    private static partial Regex Projections();

    [GeneratedRegex(@"(?<![\w.'])[A-Za-z][\w'₀-₉]*(\.[A-Za-z][\w'₀-₉]*)*")]
    private static partial Regex Name();

    /// <summary>What may stand before a name that the declaration writes.</summary>
    private IEnumerable<string> Prefixes()
    {
        var scopes = declaration.Context.Reverse().Where(command => command.Keyword is "open" or "namespace").ToList();
        var opened = scopes.SelectMany(scope => Name().Matches(scope.Signature.ToString())).Select(name => $"{name}.");
        var own = scopes.Where(scope => scope.Keyword == "namespace").Select(scope => $"{scope.Signature.Trim()}.");
        return opened.Prepend("").Append(string.Concat(own)).Distinct();
    }

    private async Task<KnownName[]> LookUpAsync(string name)
    {
        if (!known.TryGetValue(name, out var found))
        {
            var parts = Renaming.Last(name).ToLowerInvariant().Split('_');
            var words = parts.Select(word => word.TrimEnd('\'', '₀'));
            found = await document.NamesAsync(
                [.. words],
                spare: parts.Length < Tuning.Repair.WordsInLongName ? 1 : 2,
                cancel
            );
            known[name] = found;
        }

        return found;
    }
}
