using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Turns <c>have h : ∀ n, P := by intro n; steps</c> into <c>have h n : P := by steps</c>.</summary>
internal sealed partial class BindVariables : IRewriteFamily
{
    public string Name => "bind_variables";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false, Tactics: not null, Type: { Name: "forall", Children.Count: > 0 } })
        {
            return;
        }

        var steps = draft.Live(fact.Tactics);
        var bound = Quantifier().Match(draft.TextOf(fact.Type));
        if (steps.Count < 2 || !bound.Success)
        {
            return;
        }

        var names = bound.Groups["names"].Value;
        if (WithoutNames(steps[0], names.Split(' '), draft) is not { } shorterIntro)
        {
            return;
        }

        var binders = bound.Groups["type"].Success ? $"({names}{bound.Groups["type"]})" : names;
        var claim = fact.Type.Children[^1];
        var header = new Edit(draft.UpTo(node, claim), $"have {fact.Local.Name} {binders} : ");
        await sweep.OfferPartsAsync([header, shorterIntro]);
    }

    /// <summary>
    /// Takes its first names from an <c>intro</c>. Null if the step does not start by introducing these.
    /// </summary>
    private static Edit? WithoutNames(SyntaxNode step, string[] names, Draft draft)
    {
        var words = draft.TextOf(step).Split(' ');
        var introducesThem = words[0] == "intro" && words.Skip(1).Take(names.Length).SequenceEqual(names);
        if (!introducesThem || Removal.Tidy(step, draft) is not { } removal)
        {
            return null;
        }

        var others = words[(names.Length + 1)..];
        return others is [] ? new Edit(removal, "") : new Edit(draft.Now(step), $"intro {string.Join(' ', others)}");
    }

    [GeneratedRegex(@"\A∀ (?<names>[^,:(){}]+?)(?<type> : [^,]+)?,")]
    private static partial Regex Quantifier();
}
