namespace LeanPolish.Learn;

/// <summary>What a model wrote for a site.</summary>
internal sealed record EditOutput(TeacherSite Site, Generation Generation)
{
    public string? Replacement { get; } = Answers.Replacement(Generation, Site.Original);

    public bool IsGreedy => Generation.Index == SavedGenerations.Greedy;
}
