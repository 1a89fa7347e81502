using System.CommandLine;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary>The flags with which <c>verify</c> and <c>serve</c> are told how to judge whole proofs.</summary>
internal static class StatementFlags
{
    private const string SplitMark = "split=";

    private static readonly Flag<string[]> Statements = new(
        "--statements",
        "FILE_OR_DIR",
        "The benchmark; repeatable. FILE:split=test chooses a split. Default: each row's own statement."
    );
    private static readonly Switch FirstPass = new(
        "--first-pass",
        "Skip a problem's later samples once one has passed."
    );

    public static IEnumerable<Option> All =>
        [Statements, FirstPass, .. TheoremFlags.All, .. LeanOptions.OfVerdicts, LeanOptions.Overrides];

    public static bool IsSplit(string word) =>
        word.StartsWith(SplitMark, StringComparison.Ordinal) && !Path.Exists(word);

    /// <param name="parsed">The command line.</param>
    /// <param name="arguments">
    /// Its other words. A split that stands apart from its path is parsed as one of them.
    /// </param>
    public static VerifyOptions Read(ParseResult parsed, IEnumerable<string> arguments)
    {
        var statements = (parsed.GetValue(Statements) ?? []).Select(path => path.Split($":{SplitMark}")).ToList();
        var apart = arguments.Where(IsSplit).Select(word => word[SplitMark.Length..]);
        var splits = apart.Concat(statements.SelectMany(parts => parts.Skip(1))).Distinct().ToList();
        if (splits.Count > Math.Min(1, statements.Count))
        {
            throw new InputException("Name at most one split, after the statements: --statements FILE split=test.");
        }

        return new()
        {
            Statements = statements.ConvertAll(parts => parts[0]),
            Split = splits.FirstOrDefault(),
            FirstPass = parsed.GetValue(FirstPass),
            Tables = TheoremFlags.Read(parsed),
            Lean = LeanOptions.Replay(parsed) with { Mode = ReplayMode.Warm },
        };
    }
}
