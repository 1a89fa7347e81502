using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// Puts a fact's proof where the fact is used: in place of its name or of the <c>assumption</c> that finds it, or as a
/// hint to the tactic that follows.
/// </summary>
internal sealed partial class InlineFact() : SweepFamily("inline_fact")
{
    public override double TestsForEdit => 1.5;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false } || draft.IsLast(node) || Removal.Tidy(node, draft) is not { } removal)
        {
            return;
        }

        var rest = new ByteSpan(removal.End, draft.After(node).End);
        var tail = new Tail(draft.Text.Slice(rest), rest.Start);
        var isUsedUnnamed = node.LaterSteps().Any(later => UsesUnnamed(later, fact, context));
        await Choices(fact, tail, context).Index().AnyAsync(OfferAsync);

        Task<bool> OfferAsync((int Order, Edit[] Edits) choice) =>
            context
                .CountedAs($"{fact.Value.IsBy} {isUsedUnnamed} {choice.Order}")
                .OfferPartsAsync([new Edit(removal, ""), .. choice.Edits]);
    }

    /// <summary>As <c>omega</c> does, which a fact that is put elsewhere no longer reaches.</summary>
    private static bool UsesUnnamed(SyntaxNode step, Fact fact, SweepContext context) =>
        context.Draft.IsLive(step)
        && context.Dependencies.UsesOf(step).Contains(fact.Local.Id)
        && !Identifiers.Occurs(context.Draft.TextOf(step), fact.Local.Name);

    /// <summary>Each choice is the edits of later steps that make up for the fact.</summary>
    private static IEnumerable<Edit[]> Choices(Fact fact, Tail tail, SweepContext context)
    {
        var draft = context.Draft;
        var name = fact.Local.Name;
        var value = draft.FlatTextOf(fact.Value);
        var uses = Identifiers.SpansOf(name, draft.Text, tail.SpanOf(0, tail.Text.Length));
        var callsFunction = Identifiers.Head(value) == "fun" && uses.Exists(use => NameUse.IsCalled(use, draft.Text));
        if (callsFunction && context.Bench.KeepsStyle)
        {
            yield break;
        }

        if (uses.Count > 0)
        {
            foreach (var term in Terms(fact, value, uses, draft).Concat(Blocks(fact, uses, context)))
            {
                yield return [.. uses.Select(use => new Edit(use, term))];
            }
        }
        else if (AssumptionsOf(fact, context) is [var assumption])
        {
            yield return [InPlaceOf(assumption, fact, draft)];
        }
        else if (Identifiers.Head(value) != "by" && HintTaker().Matches(tail.Text) is [var taker])
        {
            var hint = taker.Groups["list"].Success ? $"{value}, " : $" [{value}]";
            yield return [new Edit(tail.SpanOf(taker.Index, taker.Length), taker.Value + hint)];
        }
    }

    /// <summary>The later steps that find the fact by <c>assumption</c>.</summary>
    private static List<SyntaxNode> AssumptionsOf(Fact fact, SweepContext context) =>
        [
            .. from later in fact.Step.LaterSteps()
            from step in later.Walk()
            where step.IsStep && context.Draft.TextOf(step) == "assumption"
            where context.Dependencies.UsesOf(step).Contains(fact.Local.Id)
            select step,
        ];

    private static Edit InPlaceOf(SyntaxNode step, Fact fact, Draft draft)
    {
        var target = draft.Now(step);
        var column = draft.Text.ColumnOf(target.Start);
        return draft.StepsOf(fact) is [var first, ..] steps
            ? new(target, Indentation.Moved(draft.Text, draft.Across(first, steps[^1]), column))
            : new(target, $"exact {Indentation.Moved(draft.Text, draft.Now(fact.Value), column)}");
    }

    /// <summary>Ways to write the fact as a term, shortest first.</summary>
    private static IEnumerable<string> Terms(Fact fact, string value, List<ByteSpan> uses, Draft draft)
    {
        var twin = fact.Run.Summary.Restates.Select(local => local.Name).Take(1);
        if (Identifiers.Head(value) != "by")
        {
            var needsBrackets = uses.Exists(use => NameUse.IsInCall(use, draft.Text));
            return twin.Concat([.. needsBrackets ? [] : new[] { value }, Identifiers.AsArgument(value)]).Distinct();
        }

        var isOneLine = !Comments.Blank(draft.TextOf(fact.Value)[2..]).Trim().Contains('\n');
        if (!isOneLine || fact.Type is null)
        {
            return twin;
        }

        var shown = $"show {draft.FlatTextOf(fact.Type)} {value}";
        return twin.Append(uses.TrueForAll(use => NameUse.IsRule(use, draft.Text)) ? shown : $"({value})");
    }

    /// <summary>A proof of several lines, for a fact that is used once.</summary>
    private static string[] Blocks(Fact fact, List<ByteSpan> uses, SweepContext context)
    {
        var draft = context.Draft;
        var text = draft.Text;
        var steps = draft.StepsOf(fact);
        if (uses is not [var use] || steps is [] || text.Bytes[use.End..].StartsWith("."u8))
        {
            return [];
        }

        if (context.Bench.KeepsStyle && !EndsItsStep(use, fact, draft))
        {
            return [];
        }

        var proof = draft.Across(steps[0], steps[^1]);
        var column = Wrapping.HangingColumnAt(use.Start, text);
        var moved = Indentation.Moved(text, proof, column);
        var block = $"by{text.NewLine}{new string(' ', column)}{moved}";
        var shown =
            NameUse.IsRule(use, text) && fact.Type is not null ? $"show {draft.FlatTextOf(fact.Type)} {block}" : null;
        return moved.Contains('\n') ? [shown ?? $"({block})"] : [];
    }

    /// <summary>Whether only parentheses follow a use of the fact in its step.</summary>
    private static bool EndsItsStep(ByteSpan use, Fact fact, Draft draft)
    {
        var later = fact.Step.LaterSteps().SelectMany(step => step.Walk());
        var user = later.LastOrDefault(node => node.IsStep && draft.Now(node).Contains(use));
        return user is not null && draft.Text.Slice(draft.Now(user) with { Start = use.End }).Trim(')') == "";
    }

    [GeneratedRegex(@"\bn?linarith\b(?<list> \[)?")]
    private static partial Regex HintTaker();

    /// <summary>The text after the fact, and the byte at which it starts.</summary>
    private sealed record Tail(string Text, int Start)
    {
        public ByteSpan SpanOf(int index, int length) => new(OffsetOf(index), OffsetOf(index + length));

        private int OffsetOf(int index) => Start + Encoding.UTF8.GetByteCount(Text.AsSpan(0, index));
    }
}
