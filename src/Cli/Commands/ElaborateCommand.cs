using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class ElaborateCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("THEOREMS")
        {
            Description = "Tables of theorems, Lean files, or folders or zips of them, as audit takes them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var inputs = new AuditInputs();
        var command = new Command(
            "elaborate",
            CommonOptions.Describe(
                "Have Lean work out each statement's type, and write its key for audit and curate.",
                "repro elaborate train.jsonl minif2f.jsonl --project-root mathlib4 --out keys"
            )
        )
        {
            paths,
            inputs.Roots,
            LeanOptions.ProjectRoot,
            LeanOptions.Jobs,
            LeanOptions.CheckTimeout,
            LeanOptions.Memory,
            LeanOptions.NoSandbox,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        inputs.Tables.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var theorems = LeakageAudit.TheoremsOf(
                    RowSource.ParseAll(parsed.GetRequiredValue(paths)),
                    AuditInputs.Values(parsed, inputs.Roots),
                    inputs.Tables.Read(parsed)
                );
                var summary = await WriteAsync(theorems, parsed, cancellation);
                Print(summary, parsed.GetValue(CommonOptions.Json));
                return ExitCode.Done;
            }
        );
        return command;
    }

    /// <summary>Writes the keys to <c>--out</c>, with the Lean that the flags name.</summary>
    public static Task<ElaborationSummary> WriteAsync(
        IEnumerable<StatedTheorem> theorems,
        ParseResult parsed,
        CancellationToken cancellation
    ) => Terminal.WithProgressAsync("Elaborating", progress =>
        {
            var options = LeanOptions.Replay(parsed) with { Progress = progress };
            return ElaboratedKeys.WriteAsync(
                theorems,
                parsed.GetRequiredValue(CommonOptions.Out),
                options,
                cancellation
            );
        });

    private static void Print(ElaborationSummary summary, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(summary);
            return;
        }

        Console.WriteLine(
            $"{summary.Keyed} of {summary.Statements} distinct statements have a key in {summary.Output}."
        );
    }
}
