using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal sealed class AuditCommand
{
    private readonly AuditInputs inputs = new() { Train = { Required = true }, Heldout = { Required = true } };
    private readonly Option<string[]> levels = AuditInputs.Many(
        "--level",
        "L",
        $"Compare only at these levels: {AuditInputs.LevelNames}. elaborated runs Lean, unless --keys is given."
    );
    private readonly Option<double?> maxJaccard = new("--max-jaccard")
    {
        Description = "Exit 1 if any overlap is above this fraction.",
        HelpName = "X",
        CustomParser = result => AuditInputs.ParseFraction(result),
    };

    private readonly Option<bool> confirm = CommonOptions.Switch(
        "--confirm",
        "Have Lean try to prove each theorem of a near pair from the other."
    );

    public static Command Create() => new AuditCommand().Build();

    private static void Print(AuditSummary summary)
    {
        if (summary.Theorems is { } theorems)
        {
            var onlyNear = theorems.OnlyNear > 0 ? $", {theorems.OnlyNear} of them only as a near match" : "";
            Console.WriteLine($"{theorems.Summary}{onlyNear}.");
            Terminal.PrintTable(
                [
                    "held-out",
                    "leaked",
                    .. theorems.Benchmarks.SelectMany(benchmark => benchmark.Levels.Keys).Distinct(),
                ],
                theorems.Benchmarks.Select(benchmark =>
                    (object[])
                        [
                            benchmark.Name,
                            $"{benchmark.Leaked} of {benchmark.Heldout}",
                            .. benchmark.Levels.Values.Cast<object>(),
                        ]
                )
            );
        }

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

    private static void Advise(AuditSummary summary, string folder)
    {
        summary.Notes.ToList().ForEach(Terminal.Say);
        Terminal.Say($"Every leak is listed in {Path.Combine(folder, LeakageAudit.LeaksFile)}.");
        if (summary.Theorems is { Leaked: > 0 })
        {
            Terminal.Say($"The pairs stand side by side in {Path.Combine(folder, LeakageAudit.PageFile)}.");
            Terminal.Say("To write the training set without them, give the same corpora to `repro curate`.");
        }

        if (summary.Confirmed is { Count: > 0 } confirmed)
        {
            var counts = string.Join(", ", confirmed.Select(verdict => $"{verdict.Value} {verdict.Key}"));
            Terminal.Say(
                $"Lean's verdicts on the near pairs: {counts}. See {Path.Combine(folder, LeakageAudit.ConfirmedFile)}."
            );
        }

        if (summary.Unread is not { Train: 0, Heldout: 0 })
        {
            Terminal.Say(
                $"Not read in full: {summary.Unread.Heldout} held out and {summary.Unread.Train} in "
                    + $"training. They are listed in {Path.Combine(folder, LeakageAudit.UnreadFile)}."
            );
        }

        if (summary is { Failed: true, OverLimit: 0 })
        {
            Terminal.Say("The check fails, since an unread statement may have leaked. --allow-unread lets it pass.");
        }

        if (summary.OverLimit > 0)
        {
            Terminal.Say($"Overlaps above the limit of {summary.MaxJaccard}: {summary.OverLimit}.");
        }
    }

    private static Task<IReadOnlyList<Confirmation>> ConfirmAsync(
        IReadOnlyList<(StatedTheorem, StatedTheorem)> pairs,
        ParseResult parsed,
        CancellationToken cancellation
    ) =>
        Terminal.WithProgressAsync("Confirming", progress =>
            Equivalence.ConfirmAsync(pairs, LeanOptions.Replay(parsed) with { Progress = progress }, cancellation)
        );

    private Command Build()
    {
        var command = new Command(
            "audit",
            CommonOptions.Describe(
                "Find the theorems and goals that training and held-out data share.",
                "repro audit --train train.jsonl --heldout minif2f.jsonl split=test --out audit"
            )
        )
        {
            inputs.Train,
            inputs.Heldout,
            levels,
            inputs.Roots,
            inputs.NearThreshold,
            maxJaccard,
            confirm,
            inputs.SkipBadRows,
            inputs.AllowUnread,
            inputs.Keys,
            LeanOptions.ProjectRoot,
            LeanOptions.Jobs,
            LeanOptions.NoSandbox,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        inputs.Tables.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = OptionsOf(parsed);
        if (options.Levels.Contains(LeakageLevel.Elaborated) && options.Keys.Count == 0)
        {
            var tables = options.Tables with { OnBadRow = options.SkipBadRows ? _ => { } : null };
            var theorems = LeakageAudit.TheoremsOf([.. options.Heldout, .. options.Train], options.Roots, tables);
            await ElaborateCommand.WriteAsync(theorems, parsed, cancellation);
            options = options with { Keys = [options.Out] };
        }

        if (parsed.GetValue(confirm))
        {
            options = options with
            {
                Confirm = pairs => ConfirmAsync(pairs, parsed, cancellation).GetAwaiter().GetResult(),
            };
        }

        var summary = await Task.Run(() => LeakageAudit.Run(options, cancellation), cancellation);
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Print(summary);
        }

        Advise(summary, options.Out);
        return summary.Failed ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private AuditOptions OptionsOf(ParseResult parsed) =>
        new(
            AuditInputs.Sources(parsed, inputs.Train),
            AuditInputs.Sources(parsed, inputs.Heldout),
            parsed.GetRequiredValue(CommonOptions.Out)
        )
        {
            Levels = AuditInputs.Levels(parsed, levels),
            Roots = AuditInputs.Values(parsed, inputs.Roots),
            Keys = AuditInputs.Values(parsed, inputs.Keys),
            Tables = inputs.Tables.Read(parsed),
            NearThreshold = parsed.GetValue(inputs.NearThreshold),
            AllowUnread = parsed.GetValue(inputs.AllowUnread),
            MaxJaccard = parsed.GetValue(maxJaccard),
            SkipBadRows = parsed.GetValue(inputs.SkipBadRows),
        };
}
