using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Turns <c>have h : ∀ n, P := by intro n; steps</c> into <c>have h n : P := by steps</c>.</summary>
internal sealed partial class BindVariables : IRewriteFamily
{
    public string Name => "bind_variables";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Fact.Of(node)
                is not {
                    HasBinders: false,
                    Type: { Name: "forall", Children: [.., var claim] } type,
                    Value: { IsBy: true, Body: { } body }
                } fact
            || draft.Live(body) is not [var intro, _, ..]
            || Quantifier().Match(draft.TextOf(type)) is not { Success: true } bound
        )
        {
            return;
        }

        var (names, words) = (bound.Groups["names"].Value.Split(' '), draft.TextOf(intro).Split(' '));
        if (
            words[0] == "intro"
            && words.Skip(1).Take(names.Length).SequenceEqual(names)
            && Removal.Tidy(intro, draft) is { } removal
        )
        {
            var binders = bound.Groups["type"].Success
                ? $"({bound.Groups["names"]}{bound.Groups["type"]})"
                : bound.Groups["names"].Value;
            await sweep.OfferPartsAsync([
                new(new(draft.Now(node).Start, draft.Now(claim).Start), $"have {fact.Local.Name} {binders} : "),
                words.Length == names.Length + 1
                    ? new(removal, "")
                    : new(draft.Now(intro), string.Join(' ', words.Skip(names.Length + 1).Prepend("intro"))),
            ]);
        }
    }

    [GeneratedRegex(@"\A∀ (?<names>[^,:(){}]+?)(?<type> : [^,]+)?,")]
    private static partial Regex Quantifier();
}
