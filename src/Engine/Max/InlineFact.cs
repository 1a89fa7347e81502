using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Puts a fact's proof where the fact is used: in place of its name, or as a hint to the tactic that follows.</summary>
internal sealed partial class InlineFact : IRewriteFamily
{
    public string Name => "inline_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Fact.Of(node) is not { HasBinders: false } fact
            || draft.Live(node.Parent!) is var steps && steps[^1] == node
            || Removal.Tidy(node, draft) is not { } removal
        )
        {
            return;
        }

        var tail = draft.Text.Slice(new(removal.End, draft.After(node).End));
        int OffsetOf(int index) => removal.End + System.Text.Encoding.UTF8.GetByteCount(tail.AsSpan(0, index));
        var uses = Identifiers
            .Occurrences(tail, fact.Local.Name)
            .Select(at => new ByteSpan(OffsetOf(at), OffsetOf(at + fact.Local.Name.Length)))
            .ToList();
        var value = Identifiers.Flatten(draft.TextOf(fact.Value));
        IEnumerable<IEnumerable<Edit>> choices =
            uses.Count > 0 ? Terms(fact, value, draft).Select(term => uses.Select(use => new Edit(use, term)))
            : Identifiers.Head(value) != "by"
            && HintTaker().Matches(tail) is [var taker]
            && OffsetOf(taker.Index + taker.Length) is var end
                ?
                [
                    [
                        new(
                            new(OffsetOf(taker.Index), end),
                            taker.Value + (taker.Groups["list"].Success ? $"{value}, " : $" [{value}]")
                        ),
                    ],
                ]
            : [];
        foreach (var edits in choices)
        {
            if (await sweep.OfferPartsAsync([new(removal, ""), .. edits]))
            {
                return;
            }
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
            : twin.Concat([$"({value})", $"show {Identifiers.Flatten(draft.TextOf(fact.Type))} {value}"]);
    }

    [GeneratedRegex(@"\bn?linarith\b(?<list> \[)?")]
    private static partial Regex HintTaker();
}
