using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Replay's rule for a whole proof: its statements take the place of the unedited file.</summary>
internal static class ProofJudge
{
    /// <param name="claim">The proof.</param>
    /// <param name="proved">What Lean made of it.</param>
    /// <param name="stated">What Lean made of each of its statements.</param>
    /// <param name="allowedAxioms">Axioms that it may use, beside the standard ones and those that its statements declare.</param>
    public static Judgement Of(
        ProofClaim claim,
        CheckResult proved,
        IReadOnlyList<CheckResult> stated,
        IEnumerable<string> allowedAxioms
    )
    {
        // A statement's `sorry` stands for the proof, and licenses none.
        var required = claim
            .Statements.Zip(stated)
            .SelectMany(pair => pair.First.Required(pair.Second.After, proved.After))
            .DistinctBy(declared => (declared.Name, declared.Shape))
            .Select(declared => declared with { Axioms = [] });
        var granted = stated.SelectMany(result => result.After).SelectMany(declared => declared.Axioms);
        var judgement = Judge.Of(proved with { Before = [.. required] }, claim.Text, allowedAxioms.Concat(granted));
        if (judgement.Verdict == Verdict.Fail)
        {
            return judgement;
        }

        if (judgement.Verdict != Verdict.StatementChanged && Absence(claim, proved) is { } absence)
        {
            judgement = judgement with { Verdict = Verdict.StatementChanged, Reason = absence };
        }

        var axioms = proved.After.SelectMany(declared => declared.Axioms).Distinct();
        return judgement with { Axioms = [.. axioms.Order(StringComparer.Ordinal)] };
    }

    /// <summary>Why a text that has no statement to answer to proves nothing, or null.</summary>
    private static string? Absence(ProofClaim claim, CheckResult proved)
    {
        if (claim.IsUnmatched)
        {
            return "no theorem here has the name of a statement";
        }

        if (claim.Statements.Count > 0)
        {
            return null;
        }

        var exit = claim.Text.Text.IndexOf("#exit", StringComparison.Ordinal);
        var skipped = exit < 0 ? [] : LeanOutline.Of(claim.Text.Text).Problems.Where(theorem => theorem.Start > exit);
        var unseen = skipped
            .Select(Statement.NameOf)
            .FirstOrDefault(name => !proved.After.Any(declared => Statement.IsNamed(declared, name)));
        if (unseen is not null)
        {
            return $"{Judge.NameOf(unseen)} stands after #exit";
        }

        return proved.After.Count == 0 ? "the text declares nothing" : null;
    }
}
