using System.Collections.Concurrent;

namespace LeanPolish.Curate;

/// <summary>
/// The pairs that a reviewer marked in <c>leaks.html</c> as no leak. It answers many threads at once.
/// </summary>
internal sealed class Decisions
{
    private const string NotALeak = "not_a_leak";

    // Each pair, with whether it has been met.
    private readonly ConcurrentDictionary<(string Train, string Heldout), bool> overruled = [];

    public Decisions(IEnumerable<string> files)
    {
        foreach (var row in files.SelectMany(file => RowReader.Read(file)))
        {
            if (row.Text("decision") != NotALeak)
            {
                throw row.Lacks("decision", $"\"{NotALeak}\", as leaks.html saves it");
            }

            overruled[(row.RequiredText("train_key"), row.RequiredText("heldout_key"))] = false;
        }
    }

    public int Count => overruled.Count;

    public int Used => overruled.Count(pair => pair.Value);

    /// <summary>Problems go by what they say, so a decision holds for every copy, wherever its row moves.</summary>
    public static string KeyOf(Item item) => $"{(item as ProblemItem)?.Group:x16}";

    /// <summary>The matches that no reviewer overruled.</summary>
    public IReadOnlyList<Match> Apply(Item item, IReadOnlyList<Match> matches)
    {
        if (overruled.IsEmpty)
        {
            return matches;
        }

        var byPair = matches.ToLookup(match => (KeyOf(item), KeyOf(match.Item)));
        foreach (var pair in byPair.Where(pair => overruled.ContainsKey(pair.Key)))
        {
            overruled[pair.Key] = true;
        }

        return [.. matches.Where(match => !overruled.ContainsKey((KeyOf(item), KeyOf(match.Item))))];
    }
}
