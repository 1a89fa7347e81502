namespace LeanPolish.Curate;

/// <summary>How alike two things must be to count as a leak.</summary>
public enum LeakageLevel
{
    /// <summary>The authors' hash of the raw goal, placeholders included.</summary>
    Paper,

    /// <summary>The printed goal state, with white space normalized.</summary>
    Goal,

    /// <summary>
    /// The printed goal state, whatever its variables, hypotheses, cases, metavariables and universes are called.
    /// </summary>
    Renamed,

    /// <summary>
    /// Renamed goal states that share most of their runs of tokens; for theorems, statements that share most of their
    /// parts.
    /// </summary>
    Near,

    /// <summary>The statement of a theorem in the source file, whatever it and its variables are called.</summary>
    Statement,

    /// <summary>The parsed statement, whatever its notation, its parentheses and the order of its hypotheses.</summary>
    Canonical,

    /// <summary>The type that Lean gives the statement, whatever its names and the order of its hypotheses.</summary>
    Elaborated,

    /// <summary>Nearly the same problem in words, from a column or a doc comment.</summary>
    Informal,

    /// <summary>Names that cite the same competition problem.</summary>
    Source,
}
