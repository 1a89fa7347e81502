namespace LeanPolish.Curate;

/// <summary>How strictly edit rows are kept from leaking.</summary>
public enum CurateRecipe
{
    /// <summary>
    /// Drops every row whose goal or statement a default audit reports, and keeps the splits apart in every set.
    /// </summary>
    Safe,

    /// <summary>The authors' own: it drops only held-out goal hashes, and trains DPO on validation files too.</summary>
    Paper,
}
