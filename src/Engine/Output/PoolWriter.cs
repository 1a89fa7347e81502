using System.Text.Json.Nodes;

namespace LeanPolish.Engine;

/// <summary>Puts a complete pool into the authors' layout.</summary>
internal static class PoolWriter
{
    public static JsonObject Record(MenuSearch pool, SourceText source, Provenance provenance)
    {
        var firstHit = IndexOf(pool, entry => entry.IsValidAndShorter);
        var entries = pool.Candidates.Select(
            (entry, index) => EntryRecord(pool.Site, entry, index, provenance.Options)
        );

        return new()
        {
            ["file"] = provenance.Input.File,
            ["corpus"] = provenance.Input.Corpus,
            ["start_byte"] = pool.Site.Node.Span.Start,
            ["end_byte"] = pool.Site.Node.Span.End,
            ["kind"] = pool.Site.Node.Kind,
            ["orig_span"] = pool.Site.Node.Span.Length,
            ["original"] = pool.Site.Original,
            ["goal_pretty"] = pool.Goal!.Pretty,
            ["goal_state"] = pool.Goal.State,
            ["chosen_idx"] = IndexOf(pool, entry => entry.Outcome == CandidateOutcome.Chosen),
            ["chosen_tac"] = pool.Chosen?.Tactic,
            ["v1_pick_idx"] = firstHit,
            ["v1_pick_quality_ok"] = firstHit is not null && IsAcceptable(pool.Candidates[firstHit.Value]),
            ["content_sha256"] = source.Hash,
            ["lean_toolchain"] = provenance.LeanVersion,
            ["candidates"] = new JsonArray([.. entries]),
        };
    }

    private static JsonObject EntryRecord(Site site, TriedEntry entry, int index, PolishOptions options) =>
        new()
        {
            ["menu_idx"] = index,
            ["menu_name"] = entry.Entry,
            ["tac"] = entry.Tactic,
            ["final_tac"] = site.Spell(entry.Tactic),
            ["len"] = entry.Tactic.EnumerateRunes().Count(),
            ["valid"] = entry.IsValid,
            ["timed_out"] = entry.Outcome == CandidateOutcome.Timeout,
            ["skipped"] = !entry.Ran,
            ["quality_ok"] = IsAcceptable(entry),
            ["err"] = entry.Error,
            ["wall_ms"] = options.Timings ? entry.WallMs : null,
            ["outcome"] = Json.NameOf(entry.Outcome),
        };

    private static int? IndexOf(MenuSearch pool, Predicate<TriedEntry> test)
    {
        var index = pool.Candidates.ToList().FindIndex(test);
        return index < 0 ? null : index;
    }

    private static bool IsAcceptable(TriedEntry candidate) =>
        candidate.Outcome is CandidateOutcome.Chosen or CandidateOutcome.ValidNotChosen;
}
