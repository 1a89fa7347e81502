using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>What may stand in for imports that a newer library no longer has.</summary>
internal static class MovedImports
{
    private const int MostNearModules = 3;

    private static readonly string[] Untelling = ["Basic", "Defs", "Lemmas"];

    /// <summary>The compiled modules that are named most like a missing one, and last its whole library.</summary>
    public static IReadOnlyList<string> Successors(string missing, IReadOnlyList<string> modules)
    {
        var parts = missing.Split('.');
        var topic = parts.Skip(1).LastOrDefault(part => !Untelling.Contains(part));
        var hasLibrary = modules.Any(module => module.Split('.')[0] == parts[0]);
        if (!hasLibrary)
        {
            return [];
        }

        var near =
            from module in modules
            let own = module.Split('.')
            where own.Contains(topic)
            orderby own.Except(parts).Count() + parts.Except(own).Count()
            select module;
        return [.. near.Take(MostNearModules), .. modules.Where(module => module == parts[0])];
    }

    /// <summary>Edits of the header that replace every missing import, the likeliest first.</summary>
    public static IEnumerable<Edit> RepairsOf(SourceText source, ILean lean)
    {
        var header = Header.AsWritten(source.Text);
        var span = new ByteSpan(0, SourceText.From(header).Length);
        var moves = Header
            .Of(source)
            .Imports.Distinct()
            .Select(name => (Name: name, Successors: lean.SuccessorsOf(name)))
            .Where(move => move.Successors.Count > 0)
            .ToList();

        for (var rank = 0; moves.Exists(move => rank < move.Successors.Count); rank++)
        {
            var moved = header;
            foreach (var (name, successors) in moves)
            {
                var successor = successors[Math.Min(rank, successors.Count - 1)];
                moved = Regex.Replace(moved, $@"(?<=\b(import|all)\s+){Regex.Escape(name)}(?![\w.'])", _ => successor);
            }

            yield return new(span, moved);
        }
    }
}
