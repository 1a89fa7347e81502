using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>The paper's ordered list of tactics, and the search through it.</summary>
public static partial class Menu
{
    private const int DefaultHeartbeats = 10_000;

    public static IReadOnlyList<string> Entries { get; } =
    [
        "rfl",
        "ring",
        "abel",
        "norm_num",
        "norm_cast",
        "positivity",
        "decide",
        "linarith",
        "omega",
        "field_simp",
        "contradiction",
        "ext",
        "gcongr",
        "tauto",
        "simp?",
    ];

    /// <summary>The entry that stands for a replacement, with <c>by</c> removed and a squeezed <c>simp</c> mapped back.</summary>
    public static string EntryOf(string replacement) =>
        (Identifiers.Head(replacement) == "by" ? replacement[2..] : replacement).Trim() is var tactic
        && tactic.StartsWith("simp only", StringComparison.Ordinal)
            ? "simp?"
            : tactic;

    internal static bool Allows(Workbench bench, Site site, string tactic) =>
        bench.Options.NoQualityGate || SpecificityFilter.Allows(site.Original, tactic, site.Column);

    /// <param name="bench">The elaborated text.</param>
    /// <param name="site">The site.</param>
    /// <param name="missMatters">Whether something else is tried if no entry is valid, so that even entries the filter would refuse have to run.</param>
    internal static async Task<MenuSearch> SearchAsync(Workbench bench, Site site, bool missMatters)
    {
        var complete = bench.Options.CompleteMenu;
        var entries = (bench.Options.Menu ?? Entries).ToList();
        var worthRunning =
            complete || missMatters
                ? entries.Count
                : 1
                    + entries.FindLastIndex(entry =>
                        site.IsShortenedBy(Least(entry)) && Allows(bench, site, Least(entry))
                    );
        var candidates = new List<TriedEntry>();
        foreach (var entry in entries.Take(site.IsProp ? worthRunning : 0))
        {
            candidates.Add(
                site.IsShortenedBy(Least(entry))
                    ? await TryAsync(bench, site, entry, bench.Options.MenuHeartbeats ?? DefaultHeartbeats)
                    : new(entry, entry, CandidateOutcome.SkippedLength)
            );
            if (!complete && candidates[^1].IsValidAndShorter)
            {
                break;
            }
        }

        if (
            candidates
                .Where(candidate => candidate.Outcome == CandidateOutcome.ValidNotChosen)
                .MinBy(candidate => Encoding.UTF8.GetByteCount(candidate.Tactic)) is
            { } best
        )
        {
            candidates[candidates.IndexOf(best)] = best with { Outcome = CandidateOutcome.Chosen };
        }

        return new(site, candidates, complete ? await bench.GoalAsync(site.Runs[0]) : null);
    }

    /// <summary>Tries an entry in every state of a site. One that ends in <c>?</c> stands for its suggestion, which is tried too.</summary>
    internal static async Task<TriedEntry> TryAsync(Workbench bench, Site site, string entry, int heartbeats)
    {
        var clock = Stopwatch.StartNew();
        var (tactic, trial) = (entry, await bench.TryEntryAsync(site.Node, site.Runs[0], entry, heartbeats));
        if (trial.Status == TryStatus.ParseError)
        {
            return new(entry, entry, CandidateOutcome.Unavailable);
        }

        if (trial.Succeeded && entry.EndsWith('?'))
        {
            tactic = trial.Notes.Select(note => Suggestion().Match(note)).FirstOrDefault(match => match.Success)
                is { } found
                ? Identifiers.Flatten(found.Groups[1].Value)
                : entry;
            trial =
                tactic == entry ? trial with { Status = TryStatus.Error, Message = "no suggestion was made" } : trial;
        }

        foreach (var run in site.Runs.Skip(tactic == entry ? 1 : 0))
        {
            trial = trial.Succeeded ? await bench.TryAsync(site.Node, run, new(run.Id, tactic, heartbeats)) : trial;
        }

        var outcome =
            trial.Status is TryStatus.Timeout or TryStatus.Watchdog or TryStatus.Crashed ? CandidateOutcome.Timeout
            : !trial.Succeeded ? CandidateOutcome.RejectedKernel
            : !site.IsShortenedBy(tactic) ? CandidateOutcome.RejectedLength
            : !Allows(bench, site, tactic) ? CandidateOutcome.RejectedQuality
            : CandidateOutcome.ValidNotChosen;
        return new(entry, tactic, outcome, trial, clock.ElapsedMilliseconds);
    }

    /// <summary>The shortest text that an entry can come to.</summary>
    private static string Least(string entry) => entry == "simp?" ? "simp only" : entry;

    [GeneratedRegex(@"\ATry this:\s*(?:\[apply\]\s*)?(.+)", RegexOptions.Singleline)]
    private static partial Regex Suggestion();
}
