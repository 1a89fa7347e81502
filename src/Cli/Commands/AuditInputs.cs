using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LeanPolish.Curate;

namespace LeanPolish.Cli;

/// <summary>The options with which <c>audit</c> and <c>curate</c> name and compare their corpora.</summary>
internal static class AuditInputs
{
    private static readonly Dictionary<string, LeakageLevel> LevelsByName = Enum.GetValues<LeakageLevel>()
        .ToDictionary(Json.NameOf, StringComparer.OrdinalIgnoreCase);

    public static ListFlag Roots { get; } = new("--root", "DIR", "A folder from which the rows' source paths start.");

    public static Flag<double> NearThreshold { get; } =
        new("--near-threshold", "X", "How alike goals or theorems must be at the near level, from 0.5 to 1.")
        {
            DefaultValueFactory = _ => AuditOptions.DefaultNearThreshold,
            CustomParser = ParseFraction,
        };

    public static Switch SkipBadRows { get; } =
        new("--skip-bad-rows", "Set lines that are not rows aside in bad_rows.jsonl, and go on.");

    public static Switch AllowUnread { get; } =
        new("--allow-unread", "Go on, or pass --max-jaccard, although a held-out statement could not be read.");

    public static ListFlag Keys { get; } =
        new("--keys", "PATH", "What `repro elaborate` wrote, for the elaborated level: its folder or its file.");

    public static string LevelNames => string.Join(", ", LevelsByName.Keys);

    /// <summary>Each command gets its own, since only <c>audit</c> requires them.</summary>
    public static ListFlag Train(bool required) =>
        new(
            "--train",
            "NAME=ROWS",
            "A training corpus: edit rows, a table of theorems, Lean files, or a folder or zip of them. "
                + "NAME= is optional, and split=test after it chooses a split. "
                + "Repeat it for more; a repeated NAME adds to that corpus."
        )
        {
            Required = required,
        };

    public static ListFlag Heldout(bool required) =>
        new("--heldout", "NAME=ROWS", "A held-out corpus, likewise.") { Required = required };

    // The default parser takes a comma for a thousands separator, so a limit of 0,001 would become 1.
    public static double ParseFraction(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var fraction);
        if (!isNumber)
        {
            result.AddError($"'{text}' is not a number. Write it with a decimal point, like 0.5.");
        }

        return fraction;
    }

    public static List<RowSource> Sources(ParseResult parsed, ListFlag flag) => RowSource.ParseAll(flag.Read(parsed));

    public static List<LeakageLevel> Levels(ParseResult parsed, ListFlag flag)
    {
        var names = flag.Read(parsed).SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries));
        return [.. names.Select(LevelOf)];
    }

    private static LeakageLevel LevelOf(string name) =>
        LevelsByName.TryGetValue(name, out var level)
            ? level
            : throw new InputException($"'{name}' is not a leakage level. Choose from {LevelNames}.");
}
