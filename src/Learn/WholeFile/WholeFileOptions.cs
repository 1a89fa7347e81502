namespace LeanPolish.Learn;

public enum NeuralPass
{
    /// <summary>The paper's Algorithm 2: local edits at every tactic site.</summary>
    Hybrid,

    /// <summary>The best of k whole files.</summary>
    Rewrite,
}

/// <summary>Where the symbolic pass runs, relative to the model.</summary>
public enum Symbolic
{
    Before,
    After,
    Both,
    None,
}

public sealed record WholeFileOptions
{
    public required NeuralPass Pass { get; init; }

    /// <summary>Lean files, folders or tables, as for <c>repro polish</c>.</summary>
    public required IReadOnlyList<string> Paths { get; init; }

    public required ModelOptions Model { get; init; }

    public InputOptions Inputs { get; init; } = new();

    public Symbolic Symbolic { get; init; }

    public PolishOptions Polish { get; init; } = new();

    /// <summary>
    /// The most times that the symbolic pass and the model take turns. They stop earlier when a round changes nothing.
    /// </summary>
    public int Rounds { get; init; } = 1;

    /// <summary>Keep only local edits that the specificity filter allows.</summary>
    public bool KeepSpecific { get; init; }

    /// <summary>Rewrite each theorem by itself, as the paper's frozen rewriter does, and not the whole file.</summary>
    public bool PerDeclaration { get; init; }

    /// <summary>An SFT set from which old rows are mixed in with the new edits.</summary>
    public string? ReplayMix { get; init; }

    /// <summary>
    /// The project, jobs, limits and allowed axioms. In warm mode, a local edit is judged fresh only as part of its
    /// file.
    /// </summary>
    public ReplayOptions Replay { get; init; } = new();
}
