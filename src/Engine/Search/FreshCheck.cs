namespace LeanPolish.Engine;

/// <summary>Why plain <c>lean</c> refused a text.</summary>
internal sealed record Objection(string Error, bool TimedOut);

/// <summary>The last check of an output: plain <c>lean</c>, in a process of its own.</summary>
internal sealed class FreshCheck(ILean lean, LeanModule target, KnownFaults? faults, TimeSpan watchdog)
{
    // Newer versions of Lean give up on a file after 100 errors.
    private static readonly Dictionary<string, string> ToTheEnd = new() { ["weak.maxErrors"] = "0" };

    public SavedImports? Imports { get; init; }

    /// <param name="text">The output.</param>
    /// <param name="broken">The texts of the commands that may have errors.</param>
    /// <param name="cancel">Stops the check.</param>
    public async Task<Objection?> ObjectionAsync(
        SourceText text,
        IReadOnlyList<string> broken,
        CancellationToken cancel
    )
    {
        var masked = faults?.Mask(text) ?? text;
        var module = broken is [] ? target : target.With(ToTheEnd);

        // Lean calls saved imports experimental, so only a run without them may cost a file its edits.
        var quick = Imports is null ? null : await Imports.CompileAsync(module, masked, watchdog, cancel);
        if (quick is not null && ObjectionIn(quick, masked, broken) is null)
        {
            return null;
        }

        var compiled = await lean.CompileAsync(module, masked, watchdog, cancel);
        return ObjectionIn(compiled, masked, broken);
    }

    private static Objection? ObjectionIn(Compilation compiled, SourceText masked, IReadOnlyList<string> broken)
    {
        if (compiled.Succeeded)
        {
            return null;
        }

        if (compiled.TimedOut)
        {
            return new("Lean ran out of time.", TimedOut: true);
        }

        var errors = compiled.Messages.Where(message => message.IsError).ToList();
        if (errors is [] || compiled.ExitCode != 1)
        {
            return new(compiled.Errors[0], TimedOut: false);
        }

        var excused = broken.SelectMany(command => LinesOf(command, masked.Text)).ToHashSet();
        var error = errors.Find(error => !excused.Contains(error.Line));
        return error is null ? null : new(error.ToString(), TimedOut: false);
    }

    /// <summary>A command's text runs up to the next one's first word, where its parse error may be reported.</summary>
    private static List<int> LinesOf(string command, string text)
    {
        var lines = new List<int>();
        var at = text.IndexOf(command, StringComparison.Ordinal);
        while (at >= 0 && command != "")
        {
            var first = text.AsSpan(0, at).Count('\n') + 1;
            lines.AddRange(Enumerable.Range(first, command.Count('\n') + 1));
            at = text.IndexOf(command, at + command.Length, StringComparison.Ordinal);
        }

        return lines;
    }
}
