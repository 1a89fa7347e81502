namespace LeanPolish.Core;

/// <summary>What Lean could prove of a training theorem and a held-out one.</summary>
/// <param name="TrainImpliesHeldout">Whether the held-out one was proved from the training one.</param>
/// <param name="HeldoutImpliesTrain">Whether the training one was proved from the held-out one.</param>
/// <param name="Error">Why Lean could not try; empty if it could.</param>
public sealed record Confirmation(bool TrainImpliesHeldout, bool HeldoutImpliesTrain, string Error = "")
{
    public string Verdict =>
        (TrainImpliesHeldout, HeldoutImpliesTrain) switch
        {
            (true, true) => "equivalent",
            (false, false) => "unproved",
            _ => "implies",
        };
}

/// <summary>Gives a confirmation for each pair, in order.</summary>
public delegate IReadOnlyList<Confirmation> ConfirmPairs(
    IReadOnlyList<(StatedTheorem Train, StatedTheorem Heldout)> pairs
);
