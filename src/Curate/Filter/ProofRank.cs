namespace LeanPolish.Curate;

/// <summary>Orders the proofs of one theorem. A <c>sorry</c> or a failure is short too, so length comes last.</summary>
internal readonly record struct ProofRank(bool HasFailed, bool IsOpen, int Length)
{
    public static ProofRank Of(TheoremRow row)
    {
        var verdict = new Row(row.Fields()).Text("verdict");
        var isOpen = row.Proofs.Any(proof =>
            proof.Problem is not null || LeanOutline.Of(proof.Text).Declarations.Any(declared => declared.HasSorry)
        );
        return new(verdict is not ("" or Verdicts.Pass), isOpen, row.Proofs.Min(proof => Tokens.Count(proof.Text)));
    }

    public bool IsBetterThan(ProofRank other) =>
        (HasFailed, IsOpen, Length).CompareTo((other.HasFailed, other.IsOpen, other.Length)) < 0;
}
