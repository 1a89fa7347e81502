using System.CommandLine;
using LeanPolish.Pipeline;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class DoctorCommand
{
    private static readonly Option<bool> TestsItself = CommonOptions.Switch(
        "--self-test",
        "Instead, ask this machine's Lean for a dozen known verdicts and one edit, and say which hold."
    );

    public static Command Create()
    {
        var command = new Command(
            "doctor",
            CommonOptions.Describe(
                "Say what a manifest needs, what this machine has, and how to get the rest.",
                "repro doctor paper"
            )
        )
        {
            ManifestOptions.Manifest,
            TestsItself,
            ManifestOptions.Data,
            LeanOptions.ProjectRoot,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = ManifestOptions.Read(parsed);
        var findings = parsed.GetValue(TestsItself)
            ? await Preparation.SelfTestAsync(options, cancel)
            : await Preparation.ExamineAsync(options, cancel);
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(new { Checks = findings });
        }
        else
        {
            Terminal.PrintTable(["what", "status", "detail", "remedy"], findings.Select(RowOf));
        }

        if (findings.Exists(finding => finding.Status == Health.Wrong))
        {
            return ExitCode.CheckFailed;
        }

        return findings.Exists(finding => finding.Status == Health.Missing) ? ExitCode.MissingTool : ExitCode.Done;
    }

    private static string[] RowOf(Diagnosis finding) =>
        [finding.Name, Json.NameOf(finding.Status), finding.Detail, finding.Remedy];
}
