namespace LeanPolish.Engine;

/// <summary>What <c>tidy</c> asks of a file: no command is slower than in the input, or has a new warning.</summary>
/// <param name="source">The file before any pass.</param>
/// <param name="original">Its commands.</param>
/// <param name="warnings">Its warnings.</param>
internal sealed class FileReview(SourceText source, IReadOnlyList<CommandCost> original, WarningCheck warnings)
{
    private IReadOnlyList<CommandCost>? current;

    /// <summary>The commands whose edits have failed it.</summary>
    public HashSet<int> Refused { get; } = [];

    /// <summary>For each text that has passed it, by its hash, the declarations that differ from the input's.</summary>
    public Dictionary<string, IReadOnlyList<TidiedDeclaration>> Changes { get; } = [];

    /// <returns>As trouble, the starts of the commands that are slower or have a new warning.</returns>
    public async Task<FileCheck> CheckAsync(Workbench bench, SourceText edited)
    {
        var result = await bench.Document.CheckAsync(edited, bench.Cost.BudgetFrom(0), whole: true, bench.Cancel);
        var unchanged = (current ?? original).Where(old => old.Start < result.Commands[0].Start);
        List<CommandCost> commands = [.. unchanged, .. result.Commands];
        if (commands.Count != original.Count || !Workbench.IsAcceptable(result, edited))
        {
            return new(false, []);
        }

        var slower = commands.Where((command, index) => IsSlower(command, original[index], edited)).ToList();
        var lines = slower is [] ? await warnings.NewLinesAsync(edited, bench.Cancel) : [];
        var warned = lines.Select(line => commands.FindLast(command => edited.LineOf(command.Start) <= line));
        List<int> trouble = [.. slower.Concat(warned.OfType<CommandCost>()).Select(command => command.Start)];
        return new(slower is [] && lines is [], trouble) { Commands = commands };
    }

    /// <summary>Takes in a text that has passed, and that the file now has.</summary>
    public void MoveTo(SourceText edited, IReadOnlyList<CommandCost> commands, FileSurvey survey)
    {
        current = commands;
        var changes =
            from index in Enumerable.Range(0, original.Count)
            let before = TextOf(original[index], source)
            let after = TextOf(commands[index], edited)
            where before != after
            select new TidiedDeclaration(
                survey.NameOf(index),
                Tokens.Count(before),
                Tokens.Count(after),
                original[index].Heartbeats,
                commands[index].Heartbeats
            );
        Changes[edited.Hash] = [.. changes];
    }

    private static string TextOf(CommandCost command, SourceText text) => text.Slice(new(command.Start, command.Stop));

    /// <summary>Work that Lean does once, such as making equation lemmas, can move to an untouched proof.</summary>
    private bool IsSlower(CommandCost now, CommandCost before, SourceText edited)
    {
        var isUntouched = TextOf(now, edited) == TextOf(before, source);
        var jitter = isUntouched ? 1 + (before.Heartbeats / Tuning.Tidy.PartsInJitter) : 0;
        return now.Heartbeats > before.Heartbeats + jitter;
    }
}
