using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Joins consecutive <c>rw</c> steps with one location, and an <c>intro</c> with the <c>intro</c> or extensionality before it.</summary>
internal sealed partial class MergeSteps : IRewriteFamily
{
    public string Name => "merge_steps";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (!node.IsStep || draft.Next(node) is not { } next)
        {
            return;
        }

        var (first, second) = (Identifiers.Flatten(draft.TextOf(node)), Identifiers.Flatten(draft.TextOf(next)));
        var merged = (Rewriting().Match(first), Rewriting().Match(second)) switch
        {
            ({ Success: true } a, { Success: true } b) when a.Groups[2].Value == b.Groups[2].Value =>
                $"rw [{a.Groups[1]}, {b.Groups[1]}]{a.Groups[2]}",
            _ when Introducing().IsMatch(first) && Introducing().IsMatch(second) => first + second["intro".Length..],
            _ when Extensionality().IsMatch(first) && Introducing().IsMatch(second) => "ext" + second["intro".Length..],
            _ => null,
        };
        if (merged is not null)
        {
            await sweep.OfferAsync(new(draft.Now(node) with { End = draft.Now(next).End }, merged));
        }
    }

    [GeneratedRegex(@"\Arw \[([^;]*)\]( at [^;\[\]]*)?\z")]
    private static partial Regex Rewriting();

    [GeneratedRegex(@"\Aintro [^;]+\z")]
    private static partial Regex Introducing();

    [GeneratedRegex(@"\Aapply (\S+\.|fun)ext\z")]
    private static partial Regex Extensionality();
}
