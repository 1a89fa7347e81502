using System.Text;

namespace LeanPolish.Core;

/// <summary>
/// Puts an answer under its statement's definitions, variables and settings, as far as it does not repeat them.
/// This only helps an honest answer to compile. What it then proves is for Lean to compare.
/// </summary>
internal static class ContextMerge
{
    public static bool IsSetting(SourceCommand command) => command.Keyword is "open" or "set_option";

    /// <param name="statement">A Lean text that ends in its theorem.</param>
    /// <param name="answer">A Lean text. It keeps its own imports.</param>
    /// <param name="mayAdd">Chooses among the commands that the answer lacks.</param>
    public static string Of(string statement, string answer, Func<SourceCommand, bool> mayAdd)
    {
        var context = ContextOf(statement);
        var given = LeanOutline.Of(answer).Commands;
        var copies = CopiesIn(given, context);

        var additions = new List<(int At, string Text)>();
        var cursor = given.TakeWhile(IsHeader).LastOrDefault()?.End ?? 0;
        for (var index = 0; index < context.Count; index++)
        {
            var command = context[index];
            if (copies[index] is { } copy)
            {
                cursor = copy.IsPrefix ? cursor : Math.Max(cursor, copy.End);
                continue;
            }

            var governed = context.FindIndex(index, later => !later.IsPrefix);
            var isHole = governed == context.Count - 1 || context[governed].HasSorry;
            if (mayAdd(command) && (copies[governed] is not null || !isHole))
            {
                additions.Add((copies[governed]?.Begin ?? cursor, command.Text));
            }
        }

        return Inserted(answer, additions);
    }

    private static bool IsHeader(SourceCommand command) => command.Keyword is "import" or "module" or "prelude";

    private static List<SourceCommand> ContextOf(string statement)
    {
        var outline = LeanOutline.Of(statement);
        var end = outline.Declarations is [.., var last] ? last.End : 0;
        return [.. outline.Commands.SkipWhile(IsHeader).TakeWhile(command => command.End <= end)];
    }

    /// <summary>For each command of the context, the answer's copy of it, if it has one.</summary>
    private static SourceCommand?[] CopiesIn(IEnumerable<SourceCommand> given, List<SourceCommand> context)
    {
        var unused = given.GroupBy(KeyOf).ToDictionary(same => same.Key, same => new Queue<SourceCommand>(same));
        SourceCommand? Take(string key) =>
            unused.TryGetValue(key, out var same) && same.Count > 0 ? same.Dequeue() : null;

        return [.. context.Select(KeyOf).Select(Take)];
    }

    /// <summary>What a copy has in common with its original, whatever it does to the value or the layout.</summary>
    private static string KeyOf(SourceCommand command)
    {
        if (command.Name != "")
        {
            return command.Name;
        }

        var lead =
            command.Keyword == "set_option"
                ? $"{command.Keyword} {Lexemes.FirstWord(command.Signature)}"
                : Comments.Blank(command.Statement).Split("=>")[0];
        return string.Concat(lead.Where(c => !char.IsWhiteSpace(c)));
    }

    private static string Inserted(string text, List<(int At, string Text)> additions)
    {
        var merged = new StringBuilder();
        var copied = 0;
        foreach (var (at, addition) in additions.OrderBy(addition => addition.At))
        {
            merged.Append(text.AsSpan(copied..at));
            var startsLine = merged.Length == 0 || merged[^1] == '\n';
            merged.Append(startsLine ? "" : "\n").Append(addition).Append('\n');
            copied = at;
        }

        return merged.Append(text.AsSpan(copied)).ToString();
    }
}
