namespace LeanPolish.Engine;

/// <summary>A family that edits across declarations. It only proposes; the whole file is then checked.</summary>
internal abstract class LemmaFamily(SkipFlag flag = SkipFlag.L2) : Family(flag)
{
    /// <summary>Whether a proof that it removes, and that proof's cost, go to the edit's last part.</summary>
    public virtual bool MovesProofs => false;

    /// <summary>Whether its proposals make one group of rows, which replay checks once.</summary>
    public virtual bool IsOneEdit => false;

    /// <summary>Whether its edits give a lemma a new statement, so that Lean checks all that follows again.</summary>
    public virtual bool ChangesStatements => false;

    /// <summary>Edits of the elaborated text. Each may rely on those before it, and on none after it.</summary>
    public abstract Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index);
}
