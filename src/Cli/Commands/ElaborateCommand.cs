using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class ElaborateCommand
{
    private static readonly PathList Paths = new(
        "THEOREMS",
        "Tables of theorems, Lean files, or folders or zips of them, as audit takes them."
    );

    public static Command Create() =>
        new Subcommand(
            "elaborate",
            "Have Lean work out each statement's type, and write its key for audit and curate.",
            "repro elaborate train.jsonl minif2f.jsonl --project-root mathlib4 --out keys",
            RunAsync
        )
        {
            Paths,
            AuditInputs.Roots,
            LeanOptions.ProjectRoot,
            LeanOptions.Jobs,
            LeanOptions.CheckTimeout,
            LeanOptions.Memory,
            LeanOptions.NoSandbox,
            CommonOptions.Out,
            CommonOptions.Json,
            TheoremFlags.All,
        };

    /// <summary>Writes the keys to <c>--out</c>, with the Lean that the flags name.</summary>
    public static Task<ElaborationSummary> WriteAsync(
        IEnumerable<StatedTheorem> theorems,
        ParseResult parsed,
        CancellationToken cancellation
    ) =>
        Terminal.WithProgressAsync("Elaborating", progress =>
            ElaboratedKeys.WriteAsync(theorems, parsed.OutFolder, LeanOptions.Replay(parsed, progress), cancellation)
        );

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var sources = RowSource.ParseAll(parsed.GetRequiredValue(Paths));
        var roots = AuditInputs.Roots.Read(parsed);
        var theorems = LeakageAudit.TheoremsOf(sources, roots, TheoremFlags.Read(parsed));
        Terminal.Print(parsed, await WriteAsync(theorems, parsed, cancellation), Print);
        return ExitCode.Done;
    }

    private static void Print(ElaborationSummary summary) =>
        Console.WriteLine(
            $"{summary.Keyed} of {summary.Statements} distinct statements have a key in {summary.Output}."
        );
}
