using System.Text;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Puts one file's edits, siblings and detections into the authors' schema 2.</summary>
internal sealed class RowWriter(FileHistory history, Provenance provenance)
{
    private const int GoalCap = 4000;

    private readonly TextSize before = TextSize.Of(history.Source);
    private readonly TextSize after = TextSize.Of(history.Final);

    public static string StoredName(SourceText text) => $"texts/{text.Hash}.lean";

    /// <summary>Each accepted edit followed by its siblings, then the detections.</summary>
    public IEnumerable<JsonObject> Rows() =>
        history
            .Layers.SelectMany(layer =>
                layer.Proposals.SelectMany(proposal =>
                    proposal.Changes.SelectMany(change => Attempt(layer, proposal, change))
                )
            )
            .Concat(history.Detections.Select(DetectionRow));

    private static JsonArray ListOf<T>(IEnumerable<T> items, Func<T, JsonNode?> item) => [.. items.Select(item)];

    private IEnumerable<JsonObject> Attempt(Layer layer, Proposal proposal, Change change)
    {
        var (span, replacement) = change.Edit;
        var candidates = proposal.Pool?.Candidates ?? [];
        var complete = provenance.Options.CompleteMenu && proposal.Pool is not null;
        var siblings = candidates
            .Where(candidate => candidate.Ran && candidate.Outcome != CandidateOutcome.Chosen)
            .ToList();
        var failed = siblings.FindAll(candidate => !candidate.IsValid);
        JsonObject Row(string type, string outcome, string text, int rank)
        {
            var row = Common(layer.Base, span, type, change.Kind, outcome, layer.Base.Slice(span), text);
            var raw = proposal.Goal?.Raw
                ?? (change.Kind.EndsWith("_def", StringComparison.Ordinal) ? "L2_lemma_def" : proposal.GoalType);
            (row["attempt_id"], row["rank_in_attempt"]) = (AttemptId(layer, span), rank);
            (row["goal_type"], row["goal_pretty"], row["goal_state"]) = (
                string.Concat(raw.EnumerateRunes().Take(GoalCap)),
                proposal.Goal?.Pretty ?? "",
                proposal.Goal?.State ?? ""
            );
            (row["goal_type_sha256"], row["family"], row["round"]) = (GoalHash.Of(raw), proposal.Family, layer.Round);
            return row;
        }

        var accepted = Row(change.Type, "accepted", replacement, 1);
        accepted["savings"] = accepted["edit_width"]!.DeepClone();
        accepted["term_size"] = proposal.TermSize;
        accepted["failed_tactics"] = ListOf(failed, candidate => candidate.Entry);
        accepted["failed_attempts"] = ListOf(failed, candidate => new JsonObject
        {
            ["tac"] = candidate.Entry,
            ["err"] = candidate.Error,
            ["wall_ms"] = WallMs(candidate),
        });
        accepted["unavailable_tactics"] = ListOf(
            candidates.Where(candidate => candidate.Outcome == CandidateOutcome.Unavailable),
            candidate => candidate.Entry
        );
        if (proposal.Changes.Count > 1)
        {
            accepted["group_id"] = AttemptId(layer, proposal.Changes[0].Edit.Span);
        }

        if (complete)
        {
            accepted["menu_mode"] = "complete";
            accepted["menu_siblings"] = ListOf(siblings, candidate => new JsonObject
            {
                ["tac"] = candidate.Tactic,
                ["outcome"] = Json.NameOf(candidate.Outcome),
                ["err"] = candidate.Error,
                ["wall_ms"] = WallMs(candidate),
            });
        }

        return (complete ? siblings : failed)
            .Select(
                (candidate, index) =>
                {
                    var row = Row(
                        RowTypes.RejectedAttempt,
                        complete ? Json.NameOf(candidate.Outcome) : "rejected",
                        proposal.Pool!.Site.Spell(candidate.Tactic),
                        index + 2
                    );
                    (row["err_msg"], row["wall_ms"]) = (candidate.Error, WallMs(candidate));
                    return row;
                }
            )
            .Prepend(accepted);
    }

    private JsonObject DetectionRow(Detection detection)
    {
        var (text, proofs) = (history.Source, detection.Members.Select(member => member.Value.Span).ToList());
        var row = Common(
            text,
            proofs[0],
            RowTypes.L2Detection,
            RowTypes.L2Detection,
            "detection_only",
            text.Slice(proofs[0]),
            text.Slice(proofs[1])
        );
        (row["line"], row["goal_type"], row["term_size"]) = (0, detection.Statement, detection.Arity);
        row["context"] =
            $"arity={detection.Arity},members={proofs.Count},reason={detection.Reason},positions={string.Join(',', proofs.Select(span => $"{span.Start}-{span.End}"))}";
        return row;
    }

    private JsonObject Common(
        SourceText text,
        ByteSpan span,
        string type,
        string kind,
        string outcome,
        string original,
        string replacement
    )
    {
        var column = text.ColumnOf(span.Start);
        var row = new JsonObject
        {
            ["schema_version"] = Row.SchemaVersion,
            ["type"] = type,
            ["kind"] = kind,
            ["outcome"] = outcome,
            ["file"] = provenance.Input.File,
            ["corpus"] = provenance.Input.Corpus,
            ["start_byte"] = span.Start,
            ["end_byte"] = span.End,
            ["line"] = text.LineOf(span.Start),
            ["original"] = original,
            ["replacement"] = replacement,
            ["goal_type"] = "",
            ["goal_pretty"] = "",
            ["goal_state"] = "",
            ["context"] = text.Context(span),
            ["savings"] = 0,
            ["edit_width"] = Encoding.UTF8.GetByteCount(original) - Encoding.UTF8.GetByteCount(replacement),
            ["tokens_saved"] = Tokens.Count(original) - Tokens.Count(replacement),
            ["term_size"] = 0,
            ["bytes_original"] = before.Bytes,
            ["bytes_shortened"] = after.Bytes,
            ["tokens_original"] = before.Tokens,
            ["tokens_shortened"] = after.Tokens,
            ["lines_original"] = before.Lines,
            ["lines_shortened"] = after.Lines,
            ["axis_orig"] = Json.NameOf(SpecificityFilter.AxisOf(original, column)),
            ["axis_repl"] = Json.NameOf(SpecificityFilter.AxisOf(replacement, column)),
            ["passes_filter"] =
                type == RowTypes.L2Replacement
                || kind == "L1_dedup"
                || SpecificityFilter.Allows(original, replacement, column),
            ["git_sha"] = ToolVersion.Revision,
            ["commit_sha"] = ToolVersion.Revision,
            ["mathlib_rev"] = provenance.MathlibRevision,
            ["lean_toolchain"] = provenance.LeanVersion,
            ["content_sha256"] = text.Hash,
        };
        if (text.Hash != history.Source.Hash)
        {
            row["base_file"] = StoredName(text);
        }

        return row;
    }

    /// <summary>A span recurs in later texts, so their attempts carry the text's hash too.</summary>
    private string AttemptId(Layer layer, ByteSpan span) =>
        $"{provenance.Input.File}{(layer.Base.Hash == history.Source.Hash ? "" : "@" + layer.Base.Hash[..12])}:{span}";

    private long? WallMs(TriedEntry candidate) => provenance.Options.Timings ? candidate.WallMs : null;
}
