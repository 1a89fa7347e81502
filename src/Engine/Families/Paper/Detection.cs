namespace LeanPolish.Engine;

/// <summary>A group of similar facts, whether or not it was merged.</summary>
/// <param name="Members">The facts, earliest first.</param>
/// <param name="Statement">What they have in common.</param>
/// <param name="Arity">The number of parameters that it takes.</param>
/// <param name="Reason">Why it was offered or not.</param>
internal sealed record Detection(IReadOnlyList<Fact> Members, string Statement, int Arity, string Reason)
{
    public const string DependencyVeto = "g3_no_generalization";
}
