using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>All the sources of one name, as theorems. Edit rows stand for the Lean files that they name.</summary>
internal sealed class TheoremCorpus
{
    private const int NamedEmptyRows = 5;

    private readonly List<RowSource> sources;
    private readonly TheoremOptions options;
    private readonly List<TheoremFile> files;
    private readonly Corpus? edits;
    private readonly List<string> emptyRows = [];
    private readonly SortedSet<string> missingSources = new(StringComparer.Ordinal);
    private string? firstUnparsed;
    private long theorems;
    private long unparsed;
    private long empty;
    private long unkeyed;

    private TheoremCorpus(string name, List<RowSource> sources, IReadOnlyList<string> roots, TheoremOptions options)
    {
        var holdEdits = sources.ToLookup(source => source.HoldsEdits());
        (Name, this.sources, this.options) = (name, sources, options);
        edits = Corpus.Of(holdEdits[true], roots).SingleOrDefault();
        files =
        [
            .. holdEdits[false]
                .SelectMany(
                    source => TheoremFile.Find(source.Path, options with { Split = source.Split }),
                    (source, file) => (source.Split, File: file)
                )
                .DistinctBy(found => (found.Split, Path.GetFullPath(found.File.Path)))
                .Select(found => found.File),
        ];
        if (edits is { Sources.Given: false })
        {
            if (edits.EditFiles.FirstOrDefault(file => !RowReader.Read(file, options.OnBadRow).Any()) is { } blank)
            {
                throw new InputException($"{blank} has no rows. Check that it is the right file.");
            }

            throw new InputException(
                $"{name} holds edit rows, whose theorems are in their Lean sources: give --root the folder that the rows' paths start from."
            );
        }
    }

    public string Name { get; }

    public IReadOnlyList<string> Paths => [.. sources.Select(source => source.Path)];

    /// <summary>The format of its first table; JSON lines if it has none.</summary>
    public TableFormat Format => files.Select(file => file.Format).FirstOrDefault() ?? TableFormat.JsonLines;

    public long RowCount { get; private set; }

    public TheoremCounts Counts => new(theorems, unparsed, empty);

    public static List<TheoremCorpus> Of(
        IEnumerable<RowSource> sources,
        IReadOnlyList<string> roots,
        TheoremOptions options
    ) =>
        [
            .. sources
                .GroupBy(source => source.Name)
                .Select(same => new TheoremCorpus(same.Key, [.. same], roots, options)),
        ];

    public IEnumerable<TheoremRow> Rows() => files.SelectMany(file => file.Rows()).Concat(SourcesOfEdits());

    public LeakSide SideOf(StatedTheorem theorem)
    {
        var row = theorem.Row;
        var file = row.File ?? Path.GetFileName(row.Origin);
        return new(Name, theorem.Id, file, theorem.Line, theorem.Command.Statement, row.Origin, row.Line);
    }

    /// <summary>Adds a row to the counts. It is for one reading, on one thread.</summary>
    public void Count(ScreenedRow row)
    {
        RowCount++;
        if (row.Theorems.Length == 0 && row.Row.File is null && empty++ < NamedEmptyRows)
        {
            var id = row.Row.Id is null ? "" : $" ({row.Row.Id})";
            emptyRows.Add($"{row.Row.Origin}, line {row.Row.Line}{id}: {row.Row.WhyNoTheorem}");
        }

        foreach (var theorem in row.Theorems)
        {
            theorems++;
            unparsed += theorem.Keys.IsParsed ? 0 : 1;
            unkeyed += theorem.Elaborated is null ? 1 : 0;
            firstUnparsed ??= theorem.Keys.IsParsed ? null : theorem.Stated.Id;
        }
    }

    /// <summary>Checks that there was something to compare, and notes what was read and what could not be.</summary>
    public AuditedCorpus Close(IReadOnlyList<LeakageLevel> levels, List<string> notes)
    {
        var wantsKeys = levels.Contains(LeakageLevel.Elaborated);
        if (theorems == 0 && !sources.TrueForAll(source => source.MayBeEmpty))
        {
            throw new InputException(WhyNothing());
        }

        if (wantsKeys && theorems > 0 && unkeyed == theorems)
        {
            throw new InputException(
                $"No theorem of {Name} has an elaborated key. Run `repro elaborate` on it, read the errors in its {StatedTheorem.KeysFile}, and give that file to --keys."
            );
        }

        var more = empty > NamedEmptyRows ? "; and more" : "";
        var otherSplits = string.Join(
            ", ",
            files.SelectMany(file => file.OtherSplits).Distinct().Select(split => $"'{split}'")
        );
        (bool Holds, string Note)[] facts =
        [
            (otherSplits.Length > 0, $"Rows of {Name} in these splits were passed over: {otherSplits}."),
            (empty > 0, $"Rows of {Name} without a theorem: {empty}. {string.Join("; ", emptyRows)}{more}."),
            (
                unparsed > 0,
                $"Statements of {Name} that were not parsed, and are compared as written: {unparsed} of {theorems}, such as {firstUnparsed}."
            ),
            (wantsKeys && unkeyed > 0, $"Theorems of {Name} without an elaborated key: {unkeyed} of {theorems}."),
            (
                missingSources.Count > 0,
                $"Source files of {Name} that are under no root or are not UTF-8: {missingSources.Count}, such as '{missingSources.Min}'."
            ),
        ];
        notes.AddRange(
            files
                .Select(file => file.Columns)
                .OfType<TheoremColumns>()
                .Distinct()
                .Select(columns => $"{Name} was read from the columns {columns}.")
        );
        notes.AddRange(facts.Where(fact => fact.Holds).Select(fact => fact.Note));
        return new(Name, Paths, RowCount) { Theorems = Counts };
    }

    private string WhyNothing()
    {
        var place = string.Join(", ", Paths);
        if (RowCount == 0 && sources.Find(source => source.Split is not null) is { } chosen)
        {
            var splits = TheoremFile
                .Find(chosen.Path, options)
                .SelectMany(file => file.Rows())
                .Select(row => row.Split.Length > 0 ? row.Split : Path.GetFileName(Path.GetDirectoryName(row.File)))
                .Where(split => !string.IsNullOrEmpty(split))
                .Distinct()
                .Take(10)
                .ToList();
            var remedy =
                splits.Count > 0 ? $"Choose from {string.Join(", ", splits)}." : "It has no splits, so leave that out.";
            return $"{place} has nothing in the split '{chosen.Split}'. {remedy}";
        }

        return missingSources.Count > 0
            ? $"The source files of {Name}, such as '{missingSources.Min}', are under no root. Give --root the folder that the rows' paths start from."
            : $"{place}: no theorem was found for {Name}. Check that this is the right file, and the right column.";
    }

    private IEnumerable<TheoremRow> SourcesOfEdits()
    {
        var rows = edits?.EditFiles.SelectMany(file => RowReader.Select(file, RowGoal.Scan, options.OnBadRow)) ?? [];
        foreach (var row in rows.Select(goal => goal.Row).DistinctBy(row => row.File))
        {
            if (edits!.Sources.Find(row.File, row.ContentSha256) is { } source)
            {
                yield return TheoremRow.OfFile(row.Origin, row.File, source.Text);
            }
            else
            {
                missingSources.Add(row.File);
            }
        }
    }
}
