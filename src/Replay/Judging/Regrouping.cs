using System.Text.Json.Nodes;

namespace LeanPolish.Replay;

/// <summary>What an edit across declarations says that it does. A theorem that it restates is both removed and added.</summary>
/// <param name="Removes">The theorems that it removes.</param>
/// <param name="Adds">The theorems that it adds.</param>
/// <param name="Keep">The theorems that the user named as those that matter. With none, only private ones may go.</param>
internal sealed record Regrouping(IReadOnlyList<string> Removes, IReadOnlyList<string> Adds, IReadOnlyList<string> Keep)
{
    /// <summary>An edit within a proof.</summary>
    public static Regrouping None { get; } = new([], [], []);

    internal bool IsNone => Removes.Count + Adds.Count == 0;

    /// <summary>Stands for all that it allows.</summary>
    internal string Key => IsNone ? "" : " " + System.Text.Json.JsonSerializer.Serialize(this);

    public static Regrouping Join(IEnumerable<Regrouping> parts) =>
        parts.Aggregate(None, (all, part) =>
            new([.. all.Removes.Union(part.Removes)], [.. all.Adds.Union(part.Adds)], [.. all.Keep.Union(part.Keep)])
        );

    public void WriteTo(JsonObject row)
    {
        static JsonArray ListOf(IEnumerable<string> names) => [.. names.Select(name => JsonValue.Create(name))];

        row["removes"] = ListOf(Removes);
        row["adds"] = ListOf(Adds);
        row["keep"] = ListOf(Keep);
    }

    /// <summary>A check without the theorems that it may remove, and without those that it adds on the standard axioms.</summary>
    public CheckResult Others(CheckResult result)
    {
        var stay = result.Before.Where(declared => !MayRemove(declared)).ToList();
        bool IsAdded(Declared declared) =>
            declared is { IsProof: true, Axioms: [] }
            && IsAmong(Adds, declared.Name)
            && !stay.Exists(old => old.Name == declared.Name);

        return result with
        {
            Before = stay,
            After = [.. result.After.Where(declared => !IsAdded(declared))],
        };
    }

    internal static Regrouping Of(Row row)
    {
        List<string> Names(string key) =>
            row.Fields[key] is JsonArray names ? [.. names.Select(name => $"{name}")] : [];

        var regrouping = new Regrouping(Names("removes"), Names("adds"), Names("keep"));
        return regrouping.IsNone ? None : regrouping;
    }

    /// <summary>Every other declaration must be intact, by the rule for all edits.</summary>
    internal Judgement Judge(CheckResult result, SourceText edited, IEnumerable<string> allowedAxioms)
    {
        var others = Others(result);
        var judgement = Replay.Judge.Of(others, edited, allowedAxioms);
        var named = result.Before.Except(others.Before).Concat(result.After.Except(others.After));
        var seen = named.FirstOrDefault(declared => !declared.IsPrivate);
        return judgement.Verdict == Verdict.Pass && seen is not null
            ? judgement with
            {
                VisibleChange = $"{seen.Name} is gone, new or stated otherwise",
            }
            : judgement;
    }

    internal bool MayRemove(string theorem, bool isPrivate) =>
        Removes.Contains(theorem) && !Keep.Contains(theorem) && (isPrivate || Keep.Count > 0);

    /// <summary>What an edit adds lands in whichever namespace is open there.</summary>
    internal static bool IsAmong(IEnumerable<string> names, string name) =>
        names.Any(other => $".{name}".EndsWith($".{other}", StringComparison.Ordinal));

    private bool MayRemove(Declared declared) => declared.IsProof && MayRemove(declared.Name, declared.IsPrivate);
}
