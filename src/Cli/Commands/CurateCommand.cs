using System.CommandLine;
using System.Globalization;
using LeanPolish.Curate;

namespace LeanPolish.Cli;

internal sealed class CurateCommand
{
    private readonly AuditInputs inputs = new();
    private readonly Option<string[]> dropLevels = AuditInputs.Many(
        "--drop-level",
        "L",
        $"Also drop training rows that leak at these levels: {AuditInputs.LevelNames}. "
            + "For theorems, drop at these alone."
    );
    private readonly Option<string[]> verdicts = AuditInputs.Many(
        "--verdicts",
        "PATH",
        "What `repro replay` wrote: its folder, or a *.kernel_verified.jsonl file."
    );
    private readonly Option<string[]> findings = new("--findings")
    {
        Description = "What `repro vet` wrote; repeatable. Drops the rows whose statement is certainly faulty.",
        HelpName = "DIR",
    };
    private readonly Option<bool> requirePass = new("--require-pass")
    {
        Description = "Keep only training rows whose verdict from replay or verify is pass.",
    };
    private readonly Option<bool> keepIncomplete = new("--keep-incomplete")
    {
        Description = "Keep training rows from files that do not check as a whole.",
    };
    private readonly Option<bool> oneProofEach = CommonOptions.Switch(
        "--one-proof-each",
        "In a dataset of theorems, keep only the shortest proof of each."
    );
    private readonly Option<bool> noValidation = CommonOptions.Switch(
        "--no-validation",
        "In a dataset of theorems, hold nothing back for validation."
    );
    private readonly Option<CurateRecipe> recipe = new("--recipe")
    {
        Description =
            "For edit rows. safe, the default, drops what `repro audit` finds; paper is the authors' weaker recipe.",
        HelpName = "safe|paper",
    };
    private readonly Option<string[]> decisions = AuditInputs.Many(
        "--decisions",
        "FILE",
        "What a reviewer saved from the audit's leaks.html. Its pairs do not count as leaks."
    );
    private readonly Option<long> seed = new("--seed")
    {
        Description = "The seed of the split.",
        HelpName = "N",
        DefaultValueFactory = _ => CurateOptions.PaperSeed,
    };
    private readonly Option<string> name = Detail("--name", "The dataset's name.", ReleaseDetails.Default.Name);
    private readonly Option<string> creator = Detail("--creator", "Who publishes it.", ReleaseDetails.Default.Creator);
    private readonly Option<string> url = Detail("--url", "Where it is published.", ReleaseDetails.Default.Url);
    private readonly Option<string> license = Detail(
        "--license",
        "Its licence, as an SPDX identifier.",
        ReleaseDetails.Default.License
    );
    private readonly Option<string> date = Detail(
        "--date",
        "When it is published, as YYYY-MM-DD.",
        $"{ReleaseDetails.Default.Date:O}"
    );
    private readonly Option<string> version = Detail(
        "--release-version",
        "Its version.",
        ReleaseDetails.Default.Version
    );
    private readonly Option<string> verify = new("--verify")
    {
        Description = "Write nothing; check this release against its manifest.",
        HelpName = "DIR",
    };

    public static Command Create() => new CurateCommand().Build();

    private static Option<string> Detail(string flag, string description, string otherwise) =>
        new(flag) { Description = description, DefaultValueFactory = _ => otherwise };

    private static int Print(VerifySummary summary, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            summary.Problems.ToList().ForEach(Console.WriteLine);
            Console.WriteLine($"Files in the manifest: {summary.Checked}. Problems: {summary.Problems.Count}.");
        }

        return summary.Ok ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static int Print(CurateSummary summary, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Terminal.PrintTable(
                ["training rows", "count"],
                [
                    ["read", summary.Read],
                    .. summary.Dropped.Select(reason => new object[] { $"dropped: {reason.Key}", reason.Value }),
                    ["kept", summary.Kept],
                ]
            );
            Terminal.PrintTable(["file", "rows"], summary.Sets.Select(file => new object[] { file.Path, file.Rows }));
        }

        summary.Notes.ToList().ForEach(Terminal.Say);
        return ExitCode.Done;
    }

    private Command Build()
    {
        var command = new Command(
            "curate",
            CommonOptions.Describe(
                "Drop leaks and duplicates, split, and write a release of edits or of theorems.",
                "repro curate --train goedel=shards/goedel --heldout minif2f=shards/minif2f --out release"
            )
        )
        {
            inputs.Train,
            inputs.Heldout,
            inputs.Roots,
            dropLevels,
            inputs.NearThreshold,
            verdicts,
            requirePass,
            findings,
            keepIncomplete,
            oneProofEach,
            noValidation,
            inputs.Keys,
            seed,
            inputs.SkipBadRows,
            inputs.AllowUnread,
            recipe,
            decisions,
            name,
            creator,
            url,
            license,
            date,
            version,
            verify,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        inputs.Tables.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation) =>
        (parsed.GetValue(verify), AuditInputs.Sources(parsed, inputs.Train)) switch
        {
            ({ } release, []) => Print(ReleaseCheck.Run(release, cancellation), parsed.GetValue(CommonOptions.Json)),
            (null, [_, ..] train) => Print(
                Curation.Run(OptionsOf(parsed, train), cancellation),
                parsed.GetValue(CommonOptions.Json)
            ),
            _ => throw new InputException(
                "Give either --train NAME=ROWS to write a release, or --verify DIR to check one."
            ),
        };

    private CurateOptions OptionsOf(ParseResult parsed, List<RowSource> train) =>
        new(train, AuditInputs.Sources(parsed, inputs.Heldout), parsed.GetRequiredValue(CommonOptions.Out))
        {
            Roots = AuditInputs.Values(parsed, inputs.Roots),
            Verdicts = AuditInputs.Values(parsed, verdicts),
            Findings = parsed.GetValue(findings) ?? [],
            RequirePass = parsed.GetValue(requirePass),
            KeepIncomplete = parsed.GetValue(keepIncomplete),
            OneProofEach = parsed.GetValue(oneProofEach),
            Validation = !parsed.GetValue(noValidation),
            Keys = AuditInputs.Values(parsed, inputs.Keys),
            Tables = inputs.Tables.Read(parsed),
            DropLevels = AuditInputs.Levels(parsed, dropLevels),
            NearThreshold = parsed.GetValue(inputs.NearThreshold),
            Decisions = AuditInputs.Values(parsed, decisions),
            Recipe = parsed.GetValue(recipe),
            AllowUnread = parsed.GetValue(inputs.AllowUnread),
            Seed = parsed.GetValue(seed),
            SkipBadRows = parsed.GetValue(inputs.SkipBadRows),
            Details = new()
            {
                Name = parsed.GetRequiredValue(name),
                Creator = parsed.GetRequiredValue(creator),
                Url = parsed.GetRequiredValue(url),
                License = parsed.GetRequiredValue(license),
                Version = parsed.GetRequiredValue(version),
                Date = DateOnly.TryParseExact(
                    parsed.GetValue(date),
                    "O",
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var day
                )
                    ? day
                    : throw new InputException(
                        $"The date '{parsed.GetValue(date)}' could be read in several ways or none. "
                            + "Write it as YYYY-MM-DD."
                    ),
            },
        };
}
