namespace LeanPolish.Core;

/// <summary>Something is missing from the machine, such as Lean. The message says how to get it.</summary>
public sealed class MissingToolException(string message, Exception? cause = null) : Exception(message, cause);
