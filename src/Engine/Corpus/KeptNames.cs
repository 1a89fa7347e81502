namespace LeanPolish.Engine;

/// <summary>
/// A mistyped name in <see cref="PolishOptions.Keep"/> would let the theorem that was meant be removed.
/// </summary>
internal static class KeptNames
{
    /// <exception cref="InputException">No input has one of the names.</exception>
    public static void Require(IReadOnlyList<ProofInput> inputs, PolishOptions options)
    {
        var missing = options.Keep?.ToList() ?? [];
        if (missing.Count > 0 && options.Profile is not (Profile.Max or Profile.Clean))
        {
            throw new InputException("Only --profile max and clean remove lemmas, so --keep needs one of them.");
        }

        foreach (var input in inputs.TakeWhile(_ => missing.Count > 0))
        {
            var text = SourceText.Read(input.Path).Text;
            missing.RemoveAll(name => Identifiers.Components(text, LastComponent(name)).Any());
        }

        if (missing is [var first, ..])
        {
            throw new InputException($"No input declares {first}, which --keep names. Check its spelling.");
        }
    }

    /// <summary>A name with the wrong namespace still keeps its theorem: keeping too much loses nothing.</summary>
    internal static List<string> In(IEnumerable<Declared> declarations, PolishOptions options)
    {
        var wanted = (options.Keep ?? []).Select(LastComponent).ToHashSet();
        return [.. declarations.Select(declared => declared.Name).Where(name => wanted.Contains(LastComponent(name)))];
    }

    private static string LastComponent(string name) => name[(name.LastIndexOf('.') + 1)..];
}
