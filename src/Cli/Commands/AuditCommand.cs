using System.CommandLine;
using LeanPolish.Curate;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class AuditCommand
{
    private static readonly ListFlag Train = AuditInputs.Train(required: true);
    private static readonly ListFlag Heldout = AuditInputs.Heldout(required: true);
    private static readonly ListFlag Levels = new(
        "--level",
        "L",
        $"Compare only at these levels: {AuditInputs.LevelNames}. elaborated runs Lean, unless --keys is given."
    );
    private static readonly Flag<double?> MaxJaccard = new(
        "--max-jaccard",
        "X",
        "Exit 1 if any overlap is above this fraction."
    )
    {
        CustomParser = result => AuditInputs.ParseFraction(result),
    };

    private static readonly Switch Confirm = new(
        "--confirm",
        "Have Lean try to prove each theorem of a near pair from the other."
    );

    public static Command Create() =>
        new Subcommand(
            "audit",
            "Find the theorems and goals that training and held-out data share.",
            "repro audit --train train.jsonl --heldout minif2f.jsonl split=test --out audit",
            RunAsync
        )
        {
            Train,
            Heldout,
            Levels,
            AuditInputs.Roots,
            AuditInputs.NearThreshold,
            MaxJaccard,
            Confirm,
            AuditInputs.SkipBadRows,
            AuditInputs.AllowUnread,
            AuditInputs.Keys,
            LeanOptions.ProjectRoot,
            LeanOptions.Jobs,
            LeanOptions.NoSandbox,
            CommonOptions.Out,
            CommonOptions.Json,
            TheoremFlags.All,
        };

    private static void Print(AuditSummary summary)
    {
        if (summary.Theorems is { } theorems)
        {
            var onlyNear = theorems.OnlyNear > 0 ? $", {theorems.OnlyNear} of them only as a near match" : "";
            Console.WriteLine($"{theorems.Summary}{onlyNear}.");
            var levels = theorems.Benchmarks.SelectMany(benchmark => benchmark.Levels.Keys).Distinct();
            Terminal.PrintTable(
                theorems.Benchmarks,
                [
                    ("held-out", benchmark => benchmark.Name),
                    ("leaked", benchmark => $"{benchmark.Leaked} of {benchmark.Heldout}"),
                    .. levels.Select(ColumnOf),
                ]
            );
        }

        Terminal.PrintTable(
            summary.Overlaps,
            ("train", overlap => overlap.Train),
            ("held-out", overlap => overlap.Heldout),
            ("level", overlap => Json.NameOf(overlap.Level)),
            ("train keys", overlap => overlap.SizeTrain),
            ("held-out keys", overlap => overlap.SizeHeldout),
            ("shared", overlap => overlap.Intersection),
            ("trivial", overlap => overlap.Trivial),
            ("Jaccard", overlap => $"{overlap.Jaccard:F4}")
        );
    }

    private static (string, Func<LeakedBenchmark, object>) ColumnOf(string level) =>
        (level, benchmark => benchmark.Levels[level]);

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
            var file = Path.Combine(folder, LeakageAudit.ConfirmedFile);
            Terminal.Say($"Lean's verdicts on the near pairs: {Terminal.Listed(confirmed)}. See {file}.");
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
            Equivalence.ConfirmAsync(pairs, LeanOptions.Replay(parsed, progress), cancellation)
        );

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = OptionsOf(parsed);
        if (options.Levels.Contains(LeakageLevel.Elaborated) && options.Keys.Count == 0)
        {
            var tables = options.Tables with { OnBadRow = options.SkipBadRows ? _ => { } : null };
            var theorems = LeakageAudit.TheoremsOf([.. options.Heldout, .. options.Train], options.Roots, tables);
            await ElaborateCommand.WriteAsync(theorems, parsed, cancellation);
            options = options with { Keys = [options.Out] };
        }

        if (parsed.GetValue(Confirm))
        {
            options = options with
            {
                Confirm = pairs => ConfirmAsync(pairs, parsed, cancellation).GetAwaiter().GetResult(),
            };
        }

        var summary = await Task.Run(() => LeakageAudit.Run(options, cancellation), cancellation);
        Terminal.Print(parsed, summary, Print);

        Advise(summary, options.Out);
        return summary.Failed ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static AuditOptions OptionsOf(ParseResult parsed) =>
        new(AuditInputs.Sources(parsed, Train), AuditInputs.Sources(parsed, Heldout), parsed.OutFolder)
        {
            Levels = AuditInputs.Levels(parsed, Levels),
            Roots = AuditInputs.Roots.Read(parsed),
            Keys = AuditInputs.Keys.Read(parsed),
            Tables = TheoremFlags.Read(parsed),
            NearThreshold = parsed.GetValue(AuditInputs.NearThreshold),
            AllowUnread = parsed.GetValue(AuditInputs.AllowUnread),
            MaxJaccard = parsed.GetValue(MaxJaccard),
            SkipBadRows = parsed.GetValue(AuditInputs.SkipBadRows),
        };
}
