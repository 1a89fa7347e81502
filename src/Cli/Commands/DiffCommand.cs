using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class DiffCommand
{
    private const int Shown = 30;

    private static readonly Argument<string> First = new("RUN")
    {
        Description = "A run's folder, or one of the folders in it.",
    };
    private static readonly Argument<string> Second = new("OTHER") { Description = "The folder to compare it with." };

    public static Command Create() =>
        new Subcommand(
            "diff",
            "Tell whether two runs agree, timings aside, and where not.",
            "repro diff out out-cluster",
            Run
        )
        {
            First,
            Second,
            CommonOptions.Json,
        };

    private static int Run(ParseResult parsed)
    {
        var comparison = RunComparison.Of(parsed.GetRequiredValue(First), parsed.GetRequiredValue(Second));
        Terminal.Print(parsed, comparison, Print);
        return comparison.Agree ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static void Print(RunComparison comparison)
    {
        foreach (var difference in comparison.Differences.Take(Shown))
        {
            Console.WriteLine($"{difference.File} {difference.Where}".TrimEnd());
            Console.WriteLine($"  < {difference.First}");
            Console.WriteLine($"  > {difference.Second}");
        }

        if (comparison.Agree)
        {
            Console.WriteLine($"The runs agree in all {comparison.Files} files.");
            return;
        }

        var more = comparison.Differences.Count > Shown ? " --json lists them all." : "";
        Console.WriteLine($"{comparison.Differences.Count} of {comparison.Files} files differ.{more}");
    }
}
