namespace LeanPolish.Tests;

/// <summary>A test that reads the authors' files, and is skipped without them.</summary>
internal sealed class UpstreamFactAttribute : FactAttribute
{
    public UpstreamFactAttribute() =>
        Skip = Directory.Exists(Places.Upstream) ? null : "The authors' files are not beside the checkout.";
}

/// <summary>A test that is skipped unless all these programs are on PATH.</summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(params string[] programs) => Skip = Missing(programs);

    public static string? Missing(string[] programs) =>
        programs.FirstOrDefault(program => Places.OnPath(program) is null) is { } missing
            ? $"{missing} is not on PATH."
            : null;
}

/// <summary>A theory that is skipped unless all these programs are on PATH.</summary>
internal sealed class NeedsTheoryAttribute : TheoryAttribute
{
    public NeedsTheoryAttribute(params string[] programs) => Skip = NeedsFactAttribute.Missing(programs);
}
