using System.Text;

namespace LeanPolish.Replay;

/// <summary>
/// The commands of an unfinished file that have errors or hang. They are known by their text, so an edit of one
/// loses its excuse.
/// </summary>
internal sealed class KnownFaults
{
    private const string Stub = ":=sorry";

    private readonly HashSet<string> broken = [];
    private readonly Dictionary<string, string> standIns = [];

    /// <summary>The text with each command that hangs put out of action. Every other byte keeps its offset.</summary>
    public SourceText Mask(SourceText source)
    {
        var text = source.Text;
        foreach (var (command, standIn) in standIns)
        {
            text = text.Replace(command, standIn, StringComparison.Ordinal);
        }

        return standIns.Count == 0 ? source : SourceText.From(text);
    }

    /// <summary>The first time, a command loses its proof. If it hangs even so, all of it goes.</summary>
    /// <param name="source">The text, not masked.</param>
    /// <param name="command">Where the command is.</param>
    /// <param name="body">Where its proof starts, if it has one.</param>
    /// <returns>Whether there was anything left to mask.</returns>
    internal bool AddHanging(SourceText source, ByteSpan command, int? body)
    {
        var text = source.Slice(command).TrimEnd();
        var length = Encoding.UTF8.GetByteCount(text);
        var blank = new string(' ', length);
        if (length == 0 || standIns.GetValueOrDefault(text) == blank)
        {
            return false;
        }

        var bodyLength = command.Start + length - body ?? 0;
        var keepsStatement = bodyLength >= Stub.Length && !standIns.ContainsKey(text);
        standIns[text] = keepsStatement
            ? source.Slice(command with { End = body!.Value }) + Stub.PadRight(bodyLength)
            : blank;
        return true;
    }

    /// <summary>Takes the errors of a check of the masked text as the file's own.</summary>
    internal void AddBroken(CheckResult result, SourceText masked) =>
        broken.UnionWith(result.Errors.SelectMany(error => CommandTexts(error, result, masked)));

    /// <summary>Moves the file's own errors to <see cref="CheckResult.KnownErrors"/>.</summary>
    internal CheckResult Excuse(CheckResult result, SourceText masked)
    {
        var byKnown = result.Errors.ToLookup(error => CommandTexts(error, result, masked).Any(broken.Contains));
        return result with { Errors = [.. byKnown[false]], KnownErrors = [.. result.KnownErrors, .. byKnown[true]] };
    }

    private static IEnumerable<string> CommandTexts(Problem error, CheckResult result, SourceText masked) =>
        result
            .Commands.Where(command => command.Start == error.Command)
            .Select(command => masked.Slice(new(command.Start, command.Stop)).TrimEnd());
}
