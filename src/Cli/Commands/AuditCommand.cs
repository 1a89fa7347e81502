using System.CommandLine;
using LeanPolish.Core;
using LeanPolish.Curate;

namespace LeanPolish.Cli;

internal static class AuditCommand
{
    public static Command Create()
    {
        var inputs = new AuditInputs { Train = { Required = true }, Heldout = { Required = true } };
        var levels = AuditInputs.Many(
            "--level",
            "L",
            $"Compare only at these levels: {AuditInputs.LevelNames}. The last needs --root."
        );
        var maxJaccard = new Option<double?>("--max-jaccard")
        {
            Description = "Exit 1 if any overlap is above this fraction.",
            HelpName = "X",
            CustomParser = result => AuditInputs.ParseFraction(result),
        };
        var command = new Command(
            "audit",
            CommonOptions.Describe(
                "Find goals and statements that training and held-out rows share.",
                "repro audit --train goedel=shards/goedel --heldout minif2f=shards/minif2f --max-jaccard 0.002"
            )
        )
        {
            inputs.Train,
            inputs.Heldout,
            levels,
            inputs.Roots,
            inputs.NearThreshold,
            maxJaccard,
            inputs.SkipBadRows,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var options = new AuditOptions(
                    AuditInputs.Sources(parsed, inputs.Train),
                    AuditInputs.Sources(parsed, inputs.Heldout),
                    parsed.GetRequiredValue(CommonOptions.Out)
                )
                {
                    Levels = AuditInputs.Levels(parsed, levels),
                    Roots = AuditInputs.Values(parsed, inputs.Roots),
                    NearThreshold = parsed.GetValue(inputs.NearThreshold),
                    MaxJaccard = parsed.GetValue(maxJaccard),
                    SkipBadRows = parsed.GetValue(inputs.SkipBadRows),
                };
                var summary = await Task.Run(() => LeakageAudit.Run(options, cancellation), cancellation);
                Print(summary, options.Out, parsed.GetValue(CommonOptions.Json));
                return summary.OverLimit > 0 ? ExitCode.CheckFailed : ExitCode.Done;
            }
        );
        return command;
    }

    private static void Print(AuditSummary summary, string folder, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Terminal.PrintTable(
                ["train", "held-out", "level", "train keys", "held-out keys", "shared", "trivial", "Jaccard"],
                summary.Overlaps.Select(overlap =>
                    new object[]
                    {
                        overlap.Train,
                        overlap.Heldout,
                        Json.NameOf(overlap.Level),
                        overlap.SizeTrain,
                        overlap.SizeHeldout,
                        overlap.Intersection,
                        overlap.Trivial,
                        $"{overlap.Jaccard:F4}",
                    }
                )
            );
        }

        summary.Notes.ToList().ForEach(Terminal.Say);
        Terminal.Say($"Every leak is listed in {Path.Combine(folder, LeakageAudit.LeaksFile)}.");
        if (summary.OverLimit > 0)
        {
            Terminal.Say($"Overlaps above the limit of {summary.MaxJaccard}: {summary.OverLimit}.");
        }
    }
}
