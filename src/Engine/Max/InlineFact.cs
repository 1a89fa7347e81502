using System.Text;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Puts a fact's proof where the fact is used: in place of its name, or as a hint to the tactic that follows.
/// </summary>
internal sealed partial class InlineFact : IRewriteFamily
{
    public string Name => "inline_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false } || draft.IsLast(node) || Removal.Tidy(node, draft) is not { } removal)
        {
            return;
        }

        var rest = new ByteSpan(removal.End, draft.After(node).End);
        var tail = new Tail(draft.Text.Slice(rest), rest.Start);
        foreach (var edits in Choices(fact, tail, draft))
        {
            var made = await sweep.OfferPartsAsync([new Edit(removal, ""), .. edits]);
            if (made)
            {
                return;
            }
        }
    }

    /// <summary>Each choice is the edits of later steps that make up for the fact.</summary>
    private static IEnumerable<Edit[]> Choices(Fact fact, Tail tail, Draft draft)
    {
        var name = fact.Local.Name;
        var value = draft.FlatTextOf(fact.Value);
        var uses = Identifiers.SpansOf(name, draft.Text, tail.SpanOf(0, tail.Text.Length));
        if (uses.Count > 0)
        {
            foreach (var term in Terms(fact, value, draft).Concat(Blocks(fact, uses, draft)))
            {
                yield return [.. uses.Select(use => new Edit(use, term))];
            }
        }
        else if (Identifiers.Head(value) != "by" && HintTaker().Matches(tail.Text) is [var taker])
        {
            var hint = taker.Groups["list"].Success ? $"{value}, " : $" [{value}]";
            yield return [new Edit(tail.SpanOf(taker.Index, taker.Length), taker.Value + hint)];
        }
    }

    /// <summary>Ways to write the fact as a term, shortest first.</summary>
    private static IEnumerable<string> Terms(Fact fact, string value, Draft draft)
    {
        var twin = fact.Run.Summary.Restates.Select(local => local.Name).Take(1);
        if (Identifiers.Head(value) != "by")
        {
            return twin.Concat([value, Identifiers.AsArgument(value)]).Distinct();
        }

        var isOneLine = !Comments.Strip(draft.TextOf(fact.Value)[2..]).Trim().Contains('\n');
        return !isOneLine || fact.Type is null
            ? twin
            : twin.Concat([$"({value})", $"show {draft.FlatTextOf(fact.Type)} {value}"]);
    }

    /// <summary>A proof of several lines, for a fact that is passed on once, where its type is expected.</summary>
    private static string[] Blocks(Fact fact, List<ByteSpan> uses, Draft draft)
    {
        var text = draft.Text;
        var steps = fact.Tactics is null || draft.IsReplaced(fact.Value.Span) ? [] : draft.Live(fact.Tactics);
        if (uses is not [var use] || steps is [] || !MayBeArgument(use, text))
        {
            return [];
        }

        var proof = draft.Across(steps[0], steps[^1]);
        var line = text.Slice(text.LineAt(use.Start));
        var column = line.Length - line.TrimStart(' ', '·').Length + Indentation.Hanging;
        var moved = Indentation.Moved(text, proof, column);
        return moved.Contains('\n') ? [$"(by{text.NewLine}{new string(' ', column)}{moved})"] : [];
    }

    private static bool MayBeArgument(ByteSpan use, SourceText text) =>
        !text.Bytes[use.End..].StartsWith("."u8) && !text.Bytes[..use.Start].EndsWith("["u8);

    [GeneratedRegex(@"\bn?linarith\b(?<list> \[)?")]
    private static partial Regex HintTaker();

    /// <summary>The text after the fact, and the byte at which it starts.</summary>
    private sealed record Tail(string Text, int Start)
    {
        public ByteSpan SpanOf(int index, int length) => new(OffsetOf(index), OffsetOf(index + length));

        private int OffsetOf(int index) => Start + Encoding.UTF8.GetByteCount(Text.AsSpan(0, index));
    }
}
