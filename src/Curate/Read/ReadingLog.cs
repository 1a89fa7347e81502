namespace LeanPolish.Curate;

/// <summary>
/// Counts what one reading of a corpus gave, so that an empty or foreign file never passes for a clean one.
/// </summary>
internal sealed class ReadingLog(Corpus corpus, Levels levels, UnreadList unread, bool isHeldout)
{
    private const int NamedEmptyRows = 5;

    private readonly bool wantsKeys = levels.Has(LeakageLevel.Elaborated);
    private readonly List<string> emptyRows = [];
    private readonly SortedSet<string> missingSources = new(StringComparer.Ordinal);
    private string? firstUnparsed;
    private long edits;
    private long rows;
    private long theorems;
    private long unparsed;
    private long empty;
    private long unkeyed;
    private long inWords;

    public bool HasUsableEdit { get; private set; }

    public TheoremCounts Counts => new(theorems, unparsed, empty);

    public void Add(Entry entry)
    {
        if (entry is TheoremEntry row)
        {
            AddTheorems(row);
        }
        else if (entry is EditEntry edit)
        {
            edits++;
            HasUsableEdit |= edit.Goal.IsUsable;
        }
    }

    /// <summary>Checks that there was something to compare, and notes what was read and what could not be.</summary>
    public AuditedCorpus Close(List<string> notes)
    {
        var readEdits = corpus.HasEdits && levels.ReadsEdits;
        if (readEdits && !HasUsableEdit)
        {
            notes.Add(corpus.MayBeEmpty ? $"{corpus.Name} has no rows." : throw NoUsableRows());
        }

        if (rows > 0 || !readEdits)
        {
            CheckTheorems(mustHaveSome: !readEdits || levels.RequiresSources);
        }

        NoteTheorems(notes);
        var counts = levels.OfTheorems.Count > 0 ? Counts : null;
        return new(corpus.Name, readEdits ? corpus.EditFiles : corpus.Paths, readEdits ? edits : rows)
        {
            Theorems = counts,
        };
    }

    private InputException NoUsableRows() =>
        new(
            $"{string.Join(", ", corpus.EditFiles)}: no usable rows for {corpus.Name}. "
                + "Rows need a goal or an `original`; check that this is the right file."
        );

    private void AddTheorems(TheoremEntry entry)
    {
        var (row, hasProblem) = (entry.Row, false);
        rows++;
        foreach (var item in entry.Items)
        {
            hasProblem |= item is ProblemItem { IsQuoted: false };
            inWords += item is TheoremItem ? 0 : 1;
            if (item is TheoremItem theorem)
            {
                AddTheorem(theorem);
            }
        }

        if (entry.IsMissing)
        {
            missingSources.Add(row.File!);
            List(row, UnreadReason.NoSource, "the file is under no root, or is not UTF-8");
        }
        else if (!hasProblem && row.File is null)
        {
            var id = row.Id is null ? "" : $" ({row.Id})";
            emptyRows.AddRange(
                empty++ < NamedEmptyRows ? [$"{row.Origin}, line {row.Line}{id}: {row.WhyNoTheorem}"] : []
            );
            List(row, UnreadReason.NoTheorem, row.WhyNoTheorem);
        }
    }

    private void AddTheorem(TheoremItem theorem)
    {
        if (!theorem.Keys.IsParsed && levels.NeedsParsing)
        {
            unread.Add(theorem.Place, isHeldout, UnreadReason.NotParsed);
        }

        if (theorem.IsQuoted)
        {
            return;
        }

        theorems++;
        unparsed += theorem.Keys.IsParsed ? 0 : 1;
        firstUnparsed ??= theorem.Keys.IsParsed ? null : theorem.Stated.Id;
        if (wantsKeys && theorem.KeyAt(LeakageLevel.Elaborated) is null)
        {
            unkeyed++;
            unread.Add(theorem.Place, isHeldout, UnreadReason.NoElaboratedKey);
        }
    }

    private void List(TheoremRow row, UnreadReason reason, string why)
    {
        var file = row.File ?? Path.GetFileName(row.Origin);
        unread.Add(new(corpus.Name, row.Id ?? "", file, row.Line, why, row.Origin, row.Line), isHeldout, reason);
    }

    private void CheckTheorems(bool mustHaveSome)
    {
        if (theorems + inWords == 0 && mustHaveSome && !corpus.MayBeEmpty)
        {
            var cause =
                missingSources.Count > 0
                    ? $"The source files of {corpus.Name}, such as '{missingSources.Min}', are under no root. "
                        + "Give --root the folder that the rows' paths start from."
                    : $"{string.Join(", ", corpus.Paths)}: no theorem was found for {corpus.Name}. "
                        + "Check that this is the right file, and the right column.";
            throw new InputException((rows == 0 ? corpus.WhySplitIsEmpty() : null) ?? cause);
        }

        if (theorems == 0 && inWords > 0 && !levels.Has(LeakageLevel.Informal) && !levels.Has(LeakageLevel.Source))
        {
            throw new InputException(
                $"{corpus.Name} holds no Lean, so it can be compared only at the levels informal and "
                    + "source, with a corpus that puts its problems in words too. "
                    + "If it has a column of Lean, name that with --statement-column."
            );
        }

        if (wantsKeys && theorems > 0 && unkeyed == theorems)
        {
            throw new InputException(
                $"No theorem of {corpus.Name} has an elaborated key. Run `repro elaborate` on it, read the "
                    + $"errors in its {StatedTheorem.KeysFile}, and give that file to --keys."
            );
        }
    }

    private void NoteTheorems(List<string> notes)
    {
        var name = corpus.Name;
        var more = empty > NamedEmptyRows ? "; and more" : "";
        var splits = corpus.TheoremFiles.SelectMany(file => file.OtherSplits).Distinct();
        var otherSplits = string.Join(", ", splits.Select(split => $"'{split}'"));
        (bool Holds, string Note)[] facts =
        [
            (otherSplits.Length > 0, $"Rows of {name} in these splits were passed over: {otherSplits}."),
            (empty > 0, $"Rows of {name} without a theorem: {empty}. {string.Join("; ", emptyRows)}{more}."),
            (
                unparsed > 0 && levels.NeedsParsing,
                $"Statements of {name} that were not parsed, and are compared as written: "
                    + $"{unparsed} of {theorems}, such as {firstUnparsed}."
            ),
            (unkeyed > 0, $"Theorems of {name} without an elaborated key: {unkeyed} of {theorems}."),
            (
                missingSources.Count > 0,
                $"Source files of {name} that are under no root or are not UTF-8, so that their statements "
                    + $"were not compared: {missingSources.Count}, such as '{missingSources.Min}'."
            ),
        ];
        var columns = corpus.TheoremFiles.Select(file => file.Columns).OfType<TheoremColumns>().Distinct();
        notes.AddRange(columns.Select(read => $"{name} was read from the columns {read}."));
        notes.AddRange(facts.Where(fact => fact.Holds).Select(fact => fact.Note));
    }
}
