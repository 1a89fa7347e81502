using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LeanPolish.Curate;

namespace LeanPolish.Cli;

/// <summary>The options with which <c>audit</c> and <c>curate</c> name and compare their corpora.</summary>
internal sealed class AuditInputs
{
    public Option<string[]> Train { get; } =
        Many(
            "--train",
            "NAME=ROWS",
            "A training corpus: edit rows, a table of theorems, Lean files, or a folder or zip of them. "
                + "NAME= is optional, and split=test after it chooses a split. "
                + "Repeat it for more; a repeated NAME adds to that corpus."
        );

    public Option<string[]> Heldout { get; } = Many("--heldout", "NAME=ROWS", "A held-out corpus, likewise.");

    public Option<string[]> Roots { get; } = Many("--root", "DIR", "A folder from which the rows' source paths start.");

    public Option<double> NearThreshold { get; } =
        new("--near-threshold")
        {
            Description = "How alike goals or theorems must be at the near level, from 0.5 to 1.",
            HelpName = "X",
            DefaultValueFactory = _ => AuditOptions.DefaultNearThreshold,
            CustomParser = ParseFraction,
        };

    public Option<bool> SkipBadRows { get; } =
        new("--skip-bad-rows") { Description = "Set lines that are not rows aside in bad_rows.jsonl, and go on." };

    public Option<bool> AllowUnread { get; } =
        new("--allow-unread")
        {
            Description = "Go on, or pass --max-jaccard, although a held-out statement could not be read.",
        };

    public Option<string[]> Keys { get; } =
        Many("--keys", "PATH", "What `repro elaborate` wrote, for the elaborated level: its folder or its file.");

    public TheoremFlags Tables { get; } = new();

    public static string LevelNames => string.Join(", ", Enum.GetValues<LeakageLevel>().Select(Json.NameOf));

    public static Option<string[]> Many(string name, string value, string description) =>
        new(name)
        {
            Description = description,
            HelpName = value,
            AllowMultipleArgumentsPerToken = true,
            Arity = ArgumentArity.OneOrMore,
        };

    // The default parser takes a comma for a thousands separator, so a limit of 0,001 would become 1.
    public static double ParseFraction(ArgumentResult result)
    {
        if (
            !double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var fraction)
        )
        {
            result.AddError($"'{result.Tokens[0].Value}' is not a number. Write it with a decimal point, like 0.5.");
        }

        return fraction;
    }

    public static List<RowSource> Sources(ParseResult parsed, Option<string[]> option) =>
        RowSource.ParseAll(Values(parsed, option));

    public static List<LeakageLevel> Levels(ParseResult parsed, Option<string[]> option) =>
        [
            .. Values(parsed, option)
                .SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries))
                .Select(name =>
                    Enum.GetValues<LeakageLevel>()
                        .Cast<LeakageLevel?>()
                        .FirstOrDefault(level =>
                            Json.NameOf(level!.Value).Equals(name, StringComparison.OrdinalIgnoreCase)
                        )
                    ?? throw new InputException($"'{name}' is not a leakage level. Choose from {LevelNames}.")
                ),
        ];

    // An option that wants values takes the next flag for one if it is misspelled.
    public static string[] Values(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []) is var values
        && values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal)) is { } flag
            ? throw new InputException($"There is no option {flag}. Add --help to see the usage.")
            : values;
}
