using System.CommandLine;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class DoctorCommand
{
    private static readonly Switch TestsItself = new(
        "--self-test",
        "Instead, ask this machine's Lean for a dozen known verdicts and one edit, and say which hold."
    );

    public static Command Create() =>
        new Subcommand(
            "doctor",
            "Say what a manifest needs, what this machine has, and how to get the rest.",
            "repro doctor paper",
            RunAsync
        )
        {
            ManifestOptions.Manifest,
            TestsItself,
            ManifestOptions.Data,
            LeanOptions.ProjectRoot,
            CommonOptions.Out,
            CommonOptions.Json,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = ManifestOptions.Read(parsed);
        var findings = parsed.GetValue(TestsItself)
            ? await Preparation.SelfTestAsync(options, cancel)
            : await Preparation.ExamineAsync(options, cancel);
        Terminal.Print(parsed, new { Checks = findings }, _ => Print(findings));

        if (findings.Exists(finding => finding.Status == Health.Wrong))
        {
            return ExitCode.CheckFailed;
        }

        return findings.Exists(finding => finding.Status == Health.Missing) ? ExitCode.MissingTool : ExitCode.Done;
    }

    private static void Print(List<Diagnosis> findings) =>
        Terminal.PrintTable(
            findings,
            ("what", finding => finding.Name),
            ("status", finding => Json.NameOf(finding.Status)),
            ("detail", finding => finding.Detail),
            ("remedy", finding => finding.Remedy)
        );
}
