using System.CommandLine;
using LeanPolish.Pipeline;

namespace LeanPolish.Cli;

internal static class DiffCommand
{
    private const int Shown = 30;

    public static Command Create()
    {
        var first = new Argument<string>("RUN") { Description = "A run's folder, or one of the folders in it." };
        var second = new Argument<string>("OTHER") { Description = "The folder to compare it with." };
        var command = new Command(
            "diff",
            CommonOptions.Describe(
                "Tell whether two runs agree, timings aside, and where not.",
                "repro diff out out-cluster"
            )
        )
        {
            first,
            second,
            CommonOptions.Json,
        };
        command.SetAction(parsed =>
        {
            var comparison = RunComparison.Of(parsed.GetRequiredValue(first), parsed.GetRequiredValue(second));
            if (parsed.GetValue(CommonOptions.Json))
            {
                Terminal.PrintJson(comparison);
            }
            else
            {
                Print(comparison);
            }

            return comparison.Agree ? ExitCode.Done : ExitCode.CheckFailed;
        });
        return command;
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
