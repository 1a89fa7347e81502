namespace LeanPolish.Curate;

/// <summary>Tells, without Lean, whether two texts state the same theorem.</summary>
public static class CanonicalStatement
{
    /// <summary>The key at <see cref="LeakageLevel.Canonical"/> of the last problem in a Lean text.</summary>
    /// <param name="lean">A theorem with or without its proof, after any header and definitions.</param>
    /// <returns>Sixteen hexadecimal digits, or null if the text has no theorem or it cannot be parsed.</returns>
    public static string? KeyOf(string lean)
    {
        var outline = LeanOutline.Of(lean);
        if (outline.Problems is not [.., var problem])
        {
            return null;
        }

        var keys = new StatementReader().Read(problem);
        return keys.IsParsed ? $"{keys.Canonical:x16}" : null;
    }
}
