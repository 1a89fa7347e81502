namespace LeanPolish.Engine;

/// <summary>A kind of edit across declarations. A family only suggests; the whole file is then checked.</summary>
internal interface ILemmaFamily
{
    /// <summary>Whether the proof that an edit removes goes to the place of its last part, and its cost with it.</summary>
    bool MovesProofs => false;

    /// <summary>Whether its proposals make one group of rows, so that replay checks the file once for them all.</summary>
    bool IsOneEdit => false;

    /// <summary>Edits of the elaborated text. Each may rely on those before it, and on none after it.</summary>
    Task<IEnumerable<Proposal>> ProposeAsync(TheoremIndex index);
}
