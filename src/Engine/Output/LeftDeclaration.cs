namespace LeanPolish.Engine;

/// <summary>Why a declaration was not touched.</summary>
internal enum LeftCause
{
    DoesNotCompile,
    HoldsSorry,

    /// <summary>It ran past the watchdog, or killed the worker.</summary>
    Hangs,

    /// <summary>Evaluating a definition, as <c>decide</c> does, may unfold a proof in it.</summary>
    Evaluated,

    /// <summary>A comment above it says <c>leanpolish: keep</c>.</summary>
    Marked,
}

/// <summary>A declaration, or another command, that stays byte for byte.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="Line">Where it starts in the input.</param>
/// <param name="Cause">Why it stays.</param>
/// <param name="Detail">Its first error, or the cause in words.</param>
internal sealed record LeftDeclaration(string Name, int Line, LeftCause Cause, string Detail);
