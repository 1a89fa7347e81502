using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Puts a complete pool into the authors' layout.</summary>
internal static class PoolWriter
{
    public static JsonObject Record(MenuSearch pool, SourceText source, Provenance provenance)
    {
        int? IndexOf(Func<TriedEntry, bool> test) =>
            pool.Candidates.Index().Where(pair => test(pair.Item)).Select(pair => (int?)pair.Index).FirstOrDefault();
        var firstHit = IndexOf(candidate => candidate.IsValidAndShorter);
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
            ["chosen_idx"] = IndexOf(candidate => candidate.Outcome == CandidateOutcome.Chosen),
            ["chosen_tac"] = pool.Chosen?.Tactic,
            ["v1_pick_idx"] = firstHit,
            ["v1_pick_quality_ok"] = firstHit is { } index && IsAcceptable(pool.Candidates[index]),
            ["content_sha256"] = source.Hash,
            ["lean_toolchain"] = provenance.LeanVersion,
            ["candidates"] = new JsonArray([
                .. pool.Candidates.Select(
                    (candidate, index) =>
                        new JsonObject
                        {
                            ["menu_idx"] = index,
                            ["menu_name"] = candidate.Entry,
                            ["tac"] = candidate.Tactic,
                            ["final_tac"] = pool.Site.Spell(candidate.Tactic),
                            ["len"] = candidate.Tactic.EnumerateRunes().Count(),
                            ["valid"] = candidate.IsValid,
                            ["timed_out"] = candidate.Outcome == CandidateOutcome.Timeout,
                            ["skipped"] = !candidate.Ran,
                            ["quality_ok"] = IsAcceptable(candidate),
                            ["err"] = candidate.Error,
                            ["wall_ms"] = provenance.Options.Timings ? candidate.WallMs : null,
                            ["outcome"] = Json.NameOf(candidate.Outcome),
                        }
                ),
            ]),
        };
    }

    private static bool IsAcceptable(TriedEntry candidate) =>
        candidate.Outcome is CandidateOutcome.Chosen or CandidateOutcome.ValidNotChosen;
}
