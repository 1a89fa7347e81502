using System.Text;
using System.Text.Json.Nodes;

namespace LeanPolish.Engine;

/// <summary>Puts one file's edits, siblings and detections into the authors' schema 2.</summary>
internal sealed class RowWriter(FileHistory history, Provenance provenance)
{
    private const int GoalCap = 4000;

    private readonly TextSize before = TextSize.Of(history.Source);
    private readonly TextSize after = TextSize.Of(history.Final);

    public static string StoredName(SourceText text) => StoredText.NameOf(text.Hash);

    /// <summary>The repairs, each accepted edit followed by its siblings, then the detections.</summary>
    public IEnumerable<JsonObject> Rows()
    {
        var edits =
            from layer in history.Layers
            from proposal in layer.Proposals
            from change in proposal.Changes
            from row in RowsOf(new(layer, proposal, change))
            select row;
        return history.Repairs.Layers.Select(RepairRow).Concat(edits).Concat(history.Detections.Select(DetectionRow));
    }

    private static JsonArray ListOf<T>(IEnumerable<T> items, Func<T, JsonNode?> item) => [.. items.Select(item)];

    private static string GoalTypeOf(Attempt attempt)
    {
        var definesLemma = attempt.Change.Kind.EndsWith("_def", StringComparison.Ordinal);
        return attempt.Proposal.Goal?.Raw ?? (definesLemma ? "L2_lemma_def" : attempt.Proposal.GoalType);
    }

    private IEnumerable<JsonObject> RowsOf(Attempt attempt)
    {
        yield return AcceptedRow(attempt);

        var complete = IsComplete(attempt);
        foreach (var (index, sibling) in (complete ? attempt.Siblings : attempt.Failed).Index())
        {
            var outcome = complete ? Json.NameOf(sibling.Outcome) : "rejected";
            var text = attempt.Proposal.Pool!.Site.Spell(sibling.Tactic);
            var row = AttemptRow(attempt, RowTypes.RejectedAttempt, outcome, text, rank: index + 2);
            row["err_msg"] = sibling.Error;
            row["wall_ms"] = WallMs(sibling);
            yield return row;
        }
    }

    private bool IsComplete(Attempt attempt) => provenance.Options.CompleteMenu && attempt.Proposal.Pool is not null;

    private JsonObject AcceptedRow(Attempt attempt)
    {
        var (layer, proposal, change) = attempt;
        var unavailable = attempt.Entries.Where(entry => entry.Outcome == CandidateOutcome.Unavailable);

        var row = AttemptRow(attempt, change.Type, "accepted", change.Edit.Replacement, rank: 1);
        row["savings"] = row["edit_width"]!.DeepClone();
        row["term_size"] = proposal.TermSize;
        row["failed_tactics"] = ListOf(attempt.Failed, entry => entry.Entry);
        row["failed_attempts"] = ListOf(attempt.Failed, FailedAttempt);
        row["unavailable_tactics"] = ListOf(unavailable, entry => entry.Entry);
        if (proposal.Changes.Count > 1)
        {
            row["group_id"] = AttemptId(layer, proposal.Changes[0].Edit.Span);
        }

        proposal.Regrouping?.WriteTo(row);
        if (IsComplete(attempt))
        {
            row["menu_mode"] = "complete";
            row["menu_siblings"] = ListOf(attempt.Siblings, MenuSibling);
        }

        return row;
    }

    /// <summary>A repair saves nothing, however much shorter it is.</summary>
    private JsonObject RepairRow(Layer layer)
    {
        var proposal = layer.Proposals[0];
        var row = AcceptedRow(new(layer, proposal, proposal.Changes[0]));
        row["savings"] = 0;
        row["edit_width"] = 0;
        row["tokens_saved"] = 0;
        row["file_incomplete"] = true;
        return row;
    }

    private JsonObject FailedAttempt(TriedEntry entry) =>
        new()
        {
            ["tac"] = entry.Entry,
            ["err"] = entry.Error,
            ["wall_ms"] = WallMs(entry),
        };

    private JsonObject MenuSibling(TriedEntry entry) =>
        new()
        {
            ["tac"] = entry.Tactic,
            ["outcome"] = Json.NameOf(entry.Outcome),
            ["err"] = entry.Error,
            ["wall_ms"] = WallMs(entry),
        };

    private JsonObject AttemptRow(Attempt attempt, string type, string outcome, string replacement, int rank)
    {
        var (layer, proposal, change) = attempt;
        var span = change.Edit.Span;
        var goalType = GoalTypeOf(attempt);

        var row = Common(layer.Base, span, type, change.Kind, outcome, layer.Base.Slice(span), replacement);
        row["attempt_id"] = AttemptId(layer, span);
        row["rank_in_attempt"] = rank;
        row["goal_type"] = string.Concat(goalType.EnumerateRunes().Take(GoalCap));
        row["goal_pretty"] = proposal.Goal?.Pretty ?? "";
        row["goal_state"] = proposal.Goal?.State ?? "";
        row["goal_type_sha256"] = GoalHash.Of(goalType);
        row["family"] = proposal.Family;
        row["round"] = layer.Round;
        return row;
    }

    private JsonObject DetectionRow(Detection detection)
    {
        const string type = RowTypes.L2Detection;
        var text = history.Source;
        var proofs = detection.Members.Select(member => member.Value.Span).ToList();
        var positions = string.Join(',', proofs.Select(span => $"{span.Start}-{span.End}"));

        var row = Common(text, proofs[0], type, type, "detection_only", text.Slice(proofs[0]), text.Slice(proofs[1]));
        row["line"] = 0;
        row["goal_type"] = detection.Statement;
        row["term_size"] = detection.Arity;
        row["context"] =
            $"arity={detection.Arity},members={proofs.Count},reason={detection.Reason},positions={positions}";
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
        if (text.Hash != history.Input.Hash)
        {
            row["base_file"] = StoredName(text);
        }

        if (history.IsIncomplete)
        {
            row["file_incomplete"] = true;
        }

        return row;
    }

    /// <summary>A span recurs in later texts, so their attempts carry the text's hash too.</summary>
    private string AttemptId(Layer layer, ByteSpan span)
    {
        var version = layer.Base.Hash == history.Input.Hash ? "" : "@" + layer.Base.Hash[..12];
        return $"{provenance.Input.File}{version}:{span}";
    }

    private long? WallMs(TriedEntry candidate) => provenance.Options.Timings ? candidate.WallMs : null;

    /// <summary>One accepted change, and the menu entries that were tried in its place.</summary>
    private sealed record Attempt(Layer Layer, Proposal Proposal, Change Change)
    {
        public IEnumerable<TriedEntry> Entries => Proposal.Pool?.Candidates ?? [];

        public IEnumerable<TriedEntry> Siblings =>
            Entries.Where(entry => entry.Ran && entry.Outcome != CandidateOutcome.Chosen);

        public IEnumerable<TriedEntry> Failed => Siblings.Where(entry => !entry.IsValid);
    }
}
