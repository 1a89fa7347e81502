using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>The paper's ordered list of tactics, and the search through it.</summary>
internal static partial class Menu
{
    public static IReadOnlyList<string> Entries => Tactics.PaperMenu;

    /// <summary>
    /// The entry that stands for a replacement, with <c>by</c> removed and a squeezed <c>simp</c> mapped back.
    /// </summary>
    public static string EntryOf(string replacement)
    {
        var withoutBy = Identifiers.Head(replacement) == "by" ? replacement["by".Length..] : replacement;
        var tactic = withoutBy.Trim();
        return tactic.StartsWith("simp only", StringComparison.Ordinal) ? "simp?" : tactic;
    }

    internal static bool Allows(Workbench bench, Site site, string tactic) =>
        bench.Options.NoQualityGate || SpecificityFilter.Allows(site.Original, tactic, site.Column);

    /// <summary>
    /// Tries the entries in order, up to the first that is valid and shorter, or all for a complete menu.
    /// </summary>
    /// <param name="bench">The elaborated text.</param>
    /// <param name="site">The site.</param>
    /// <param name="missMatters">
    /// Whether something else is tried if no entry is valid, so that even entries the filter would refuse have to run.
    /// </param>
    internal static async Task<MenuSearch> SearchAsync(Workbench bench, Site site, bool missMatters)
    {
        var complete = bench.Options.CompleteMenu;
        var heartbeats = bench.Options.MenuHeartbeats ?? Tuning.Paper.MenuHeartbeats;
        var tried = new List<TriedEntry>();
        foreach (var entry in WorthRunning(bench, site, all: complete || missMatters))
        {
            var result = site.IsShortenedBy(Least(entry))
                ? await TryAsync(bench, site, entry, heartbeats)
                : new TriedEntry(entry, entry, CandidateOutcome.SkippedLength);
            tried.Add(result);
            if (!complete && result.IsValidAndShorter)
            {
                break;
            }
        }

        ChooseShortest(tried);
        var goal = complete ? await bench.GoalAsync(site.Runs[0]) : null;
        return new MenuSearch(site, tried, goal);
    }

    /// <summary>
    /// Tries an entry in every state of a site. One that ends in <c>?</c> stands for its suggestion, which is tried
    /// too.
    /// </summary>
    internal static async Task<TriedEntry> TryAsync(Workbench bench, Site site, string entry, int heartbeats)
    {
        var clock = Stopwatch.StartNew();
        var trial = await bench.TryEntryAsync(site.Node, site.Runs[0], entry, heartbeats);
        if (trial.Status == TryStatus.ParseError)
        {
            return new TriedEntry(entry, entry, CandidateOutcome.Unavailable);
        }

        var tactic = entry;
        if (trial.Succeeded && entry.EndsWith('?'))
        {
            tactic = SuggestionIn(trial) ?? entry;
            if (tactic == entry)
            {
                trial = trial with { Status = TryStatus.Error, Message = "no suggestion was made" };
            }
        }

        var untried = tactic == entry ? site.Runs.Skip(1) : site.Runs;
        foreach (var run in untried)
        {
            if (!trial.Succeeded)
            {
                break;
            }

            trial = await bench.TryAsync(site.Node, run, new TryRequest(run.Id, tactic, heartbeats) { Explain = true });
        }

        return new TriedEntry(entry, tactic, OutcomeOf(bench, site, tactic, trial), trial, clock.ElapsedMilliseconds);
    }

    /// <summary>Adds Lean's errors. They are costly to print, and only an accepted edit's rows hold them.</summary>
    internal static async Task<MenuSearch> ExplainAsync(Workbench bench, MenuSearch search)
    {
        var site = search.Site;
        var heartbeats = bench.Options.MenuHeartbeats ?? Tuning.Paper.MenuHeartbeats;
        var explained = new List<TriedEntry>();
        foreach (var entry in search.Candidates)
        {
            var request = new TryRequest(site.Runs[0].Id, entry.Entry, heartbeats) { Explain = true };
            var isSilent = entry.Trial is { Status: TryStatus.Error, Message: "" };
            explained.Add(
                isSilent ? entry with { Trial = await bench.TryAsync(site.Node, site.Runs[0], request) } : entry
            );
        }

        return search with
        {
            Candidates = explained,
        };
    }

    /// <summary>The entries up to the last one that could be chosen, unless all are wanted.</summary>
    private static IEnumerable<string> WorthRunning(Workbench bench, Site site, bool all)
    {
        if (!site.IsProp)
        {
            return [];
        }

        var entries = (bench.Options.Menu ?? Entries).ToList();
        bool CouldWin(string entry) => site.IsShortenedBy(Least(entry)) && Allows(bench, site, Least(entry));
        return all ? entries : entries.Take(entries.FindLastIndex(CouldWin) + 1);
    }

    private static void ChooseShortest(List<TriedEntry> tried)
    {
        var valid = tried.Where(entry => entry.Outcome == CandidateOutcome.ValidNotChosen);
        var shortest = valid.MinBy(entry => Encoding.UTF8.GetByteCount(entry.Tactic));
        if (shortest is not null)
        {
            tried[tried.IndexOf(shortest)] = shortest with { Outcome = CandidateOutcome.Chosen };
        }
    }

    internal static string? SuggestionIn(TryOutcome trial)
    {
        var found = trial.Notes.Select(note => Suggestion().Match(note)).FirstOrDefault(match => match.Success);
        return found is null ? null : Identifiers.Flatten(found.Groups[1].Value);
    }

    private static CandidateOutcome OutcomeOf(Workbench bench, Site site, string tactic, TryOutcome trial) =>
        trial switch
        {
            { Status: TryStatus.Timeout or TryStatus.Watchdog or TryStatus.Crashed } => CandidateOutcome.Timeout,
            { Succeeded: false } => CandidateOutcome.RejectedKernel,
            _ when !site.IsShortenedBy(tactic) => CandidateOutcome.RejectedLength,
            _ when !Allows(bench, site, tactic) => CandidateOutcome.RejectedQuality,
            _ => CandidateOutcome.ValidNotChosen,
        };

    /// <summary>The shortest text that an entry can come to.</summary>
    private static string Least(string entry) => entry == "simp?" ? "simp only" : entry;

    [GeneratedRegex(@"\ATry this:\s*(?:\[apply\]\s*)?(.+)", RegexOptions.Singleline)]
    private static partial Regex Suggestion();
}
