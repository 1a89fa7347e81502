namespace LeanPolish.Engine;

/// <summary>A Lean file to shorten.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Name">Its place in the output folder.</param>
/// <param name="File">What its rows call it.</param>
/// <param name="Corpus">The corpus that its rows name.</param>
public sealed record ProofInput(string Path, string Name, string File, string Corpus)
{
    /// <summary>If set, only the declarations that this text of the file lacks are edited.</summary>
    internal string? EarlierVersion { get; init; }

    /// <summary>The path of one of its outputs, such as <c>_report.json</c>.</summary>
    public string Output(string folder, string suffix) =>
        System.IO.Path.Combine(folder, System.IO.Path.ChangeExtension(Name, null) + suffix);
}
