namespace LeanPolish.Curate;

/// <summary>Why a training row is left out of the training sets, in the order in which the reasons are tried.</summary>
internal enum DropReason
{
    NotAccepted,
    NotShorter,
    HeldoutGoal,

    /// <summary>It leaks at a level that was asked for besides the paper's.</summary>
    Leak,

    /// <summary>A verdict of <c>pass</c> was required, and it has another or none.</summary>
    NotPassed,
    Duplicate,

    /// <summary>
    /// Its file has an error or a <c>sorry</c> in another declaration. This is tried before a leak is.
    /// </summary>
    FileIncomplete,

    /// <summary>In a dataset of theorems, its cell is empty or holds none. This is tried first.</summary>
    NoTheorem,

    /// <summary>It repairs a proof, which is no shortening. This is tried before its length is.</summary>
    Repair,

    /// <summary>Its statement has a certain finding of <c>vet</c>. This is tried right after a leak is.</summary>
    FaultyStatement,

    /// <summary>It only clears blanks and comments. This is tried just before a duplicate is.</summary>
    Layout,
}
