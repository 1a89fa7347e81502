namespace LeanPolish.Engine;

/// <summary>Finds the warnings that edits add. The worker runs no linter, so this asks plain <c>lean</c>.</summary>
internal sealed class WarningCheck(ILean lean, LeanModule target, LeanDocument document, TimeSpan watchdog)
{
    private readonly SourceText source = document.Text;
    private List<LeanMessage>? atFirst;

    /// <returns>The lines of warnings that the input does not have, or has less often.</returns>
    public async Task<List<int>> NewLinesAsync(SourceText edited, CancellationToken cancel)
    {
        var warnings = await WarningsAsync(edited, cancel);
        if (warnings is [])
        {
            return [];
        }

        atFirst ??= await WarningsAsync(source, cancel);
        var grown = warnings
            .GroupBy(warning => warning.Text)
            .Where(same => same.Count() > atFirst.Count(old => old.Text == same.Key));
        return [.. grown.SelectMany(same => same).Select(warning => warning.Line)];
    }

    private async Task<List<LeanMessage>> WarningsAsync(SourceText text, CancellationToken cancel)
    {
        var compiled = await lean.CompileAsync(target, document.Faults?.Mask(text) ?? text, watchdog, cancel);
        return [.. compiled.Messages.Where(message => message.Severity == "warning")];
    }
}
