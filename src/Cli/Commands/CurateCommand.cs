using System.CommandLine;
using System.Globalization;
using LeanPolish.Curate;

namespace LeanPolish.Cli;

internal static class CurateCommand
{
    private static readonly ListFlag Train = AuditInputs.Train(required: false);
    private static readonly ListFlag Heldout = AuditInputs.Heldout(required: false);
    private static readonly ListFlag DropLevels = new(
        "--drop-level",
        "L",
        $"Also drop training rows that leak at these levels: {AuditInputs.LevelNames}. "
            + "For theorems, drop at these alone."
    );
    private static readonly ListFlag Verdicts = new(
        "--verdicts",
        "PATH",
        "What `repro replay` wrote: its folder, or a *.kernel_verified.jsonl file."
    );
    private static readonly Flag<string[]> Findings = new(
        "--findings",
        "DIR",
        "What `repro vet` wrote; repeatable. Drops the rows whose statement is certainly faulty."
    );
    private static readonly Switch RequirePass = new(
        "--require-pass",
        "Keep only training rows whose verdict from replay or verify is pass."
    );
    private static readonly Switch KeepIncomplete = new(
        "--keep-incomplete",
        "Keep training rows from files that do not check as a whole."
    );
    private static readonly Switch OneProofEach = new(
        "--one-proof-each",
        "In a dataset of theorems, keep only the shortest proof of each."
    );
    private static readonly Switch NoValidation = new(
        "--no-validation",
        "In a dataset of theorems, hold nothing back for validation."
    );
    private static readonly Flag<CurateRecipe> Recipe = new(
        "--recipe",
        "safe|paper",
        "For edit rows. safe, the default, drops what `repro audit` finds; paper is the authors' weaker recipe."
    );
    private static readonly ListFlag Decisions = new(
        "--decisions",
        "FILE",
        "What a reviewer saved from the audit's leaks.html. Its pairs do not count as leaks."
    );
    private static readonly Flag<long> Seed = new("--seed", "N", "The seed of the split.")
    {
        DefaultValueFactory = _ => CurateOptions.PaperSeed,
    };
    private static readonly Option<string> Name = Detail("--name", "The dataset's name.", ReleaseDetails.Default.Name);
    private static readonly Option<string> Creator = Detail(
        "--creator",
        "Who publishes it.",
        ReleaseDetails.Default.Creator
    );
    private static readonly Option<string> Url = Detail("--url", "Where it is published.", ReleaseDetails.Default.Url);
    private static readonly Option<string> License = Detail(
        "--license",
        "Its licence, as an SPDX identifier.",
        ReleaseDetails.Default.License
    );
    private static readonly Option<string> Date = Detail(
        "--date",
        "When it is published, as YYYY-MM-DD.",
        $"{ReleaseDetails.Default.Date:O}"
    );
    private static readonly Option<string> Version = Detail(
        "--release-version",
        "Its version.",
        ReleaseDetails.Default.Version
    );
    private static readonly Flag<string> Verify = new(
        "--verify",
        "DIR",
        "Write nothing; check this release against its manifest."
    );

    public static Command Create() =>
        new Subcommand(
            "curate",
            "Drop leaks and duplicates, split, and write a release of edits or of theorems.",
            "repro curate --train goedel=shards/goedel --heldout minif2f=shards/minif2f --out release",
            (parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation)
        )
        {
            Train,
            Heldout,
            AuditInputs.Roots,
            DropLevels,
            AuditInputs.NearThreshold,
            Verdicts,
            RequirePass,
            Findings,
            KeepIncomplete,
            OneProofEach,
            NoValidation,
            AuditInputs.Keys,
            Seed,
            AuditInputs.SkipBadRows,
            AuditInputs.AllowUnread,
            Recipe,
            Decisions,
            Name,
            Creator,
            Url,
            License,
            Date,
            Version,
            Verify,
            CommonOptions.Out,
            CommonOptions.Json,
            TheoremFlags.All,
        };

    private static Option<string> Detail(string flag, string description, string otherwise) =>
        new(flag) { Description = description, DefaultValueFactory = _ => otherwise };

    private static void Print(VerifySummary summary)
    {
        summary.Problems.ToList().ForEach(Console.WriteLine);
        Console.WriteLine($"Files in the manifest: {summary.Checked}. Problems: {summary.Problems.Count}.");
    }

    private static void Print(CurateSummary summary)
    {
        var dropped = summary.Dropped.Select(reason => KeyValuePair.Create($"dropped: {reason.Key}", reason.Value));
        Terminal.PrintCounts(
            "training rows",
            "count",
            [new("read", summary.Read), .. dropped, new("kept", summary.Kept)]
        );
        Terminal.PrintTable(summary.Sets, ("file", file => file.Path), ("rows", file => file.Rows));
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var release = parsed.GetValue(Verify);
        var train = AuditInputs.Sources(parsed, Train);
        if ((release, train) is (null, []) or (not null, not []))
        {
            throw new InputException("Give either --train NAME=ROWS to write a release, or --verify DIR to check one.");
        }

        if (release is not null)
        {
            var check = ReleaseCheck.Run(release, cancellation);
            Terminal.Print(parsed, check, Print);
            return check.Ok ? ExitCode.Done : ExitCode.CheckFailed;
        }

        var summary = Curation.Run(OptionsOf(parsed, train), cancellation);
        Terminal.Print(parsed, summary, Print);
        summary.Notes.ToList().ForEach(Terminal.Say);
        return ExitCode.Done;
    }

    private static DateOnly DateOf(string? text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new InputException(
                $"The date '{text}' could be read in several ways or none. Write it as YYYY-MM-DD."
            );

    private static CurateOptions OptionsOf(ParseResult parsed, List<RowSource> train) =>
        new(train, AuditInputs.Sources(parsed, Heldout), parsed.OutFolder)
        {
            Roots = AuditInputs.Roots.Read(parsed),
            Verdicts = Verdicts.Read(parsed),
            Findings = parsed.GetValue(Findings) ?? [],
            RequirePass = parsed.GetValue(RequirePass),
            KeepIncomplete = parsed.GetValue(KeepIncomplete),
            OneProofEach = parsed.GetValue(OneProofEach),
            Validation = !parsed.GetValue(NoValidation),
            Keys = AuditInputs.Keys.Read(parsed),
            Tables = TheoremFlags.Read(parsed),
            DropLevels = AuditInputs.Levels(parsed, DropLevels),
            NearThreshold = parsed.GetValue(AuditInputs.NearThreshold),
            Decisions = Decisions.Read(parsed),
            Recipe = parsed.GetValue(Recipe),
            AllowUnread = parsed.GetValue(AuditInputs.AllowUnread),
            Seed = parsed.GetValue(Seed),
            SkipBadRows = parsed.GetValue(AuditInputs.SkipBadRows),
            Details = new()
            {
                Name = parsed.GetRequiredValue(Name),
                Creator = parsed.GetRequiredValue(Creator),
                Url = parsed.GetRequiredValue(Url),
                License = parsed.GetRequiredValue(License),
                Version = parsed.GetRequiredValue(Version),
                Date = DateOf(parsed.GetValue(Date)),
            },
        };
}
