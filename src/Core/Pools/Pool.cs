namespace LeanPolish.Core;

/// <summary>One menu entry's outcome at a site.</summary>
public sealed record Candidate(long MenuIndex, string Name, int Characters, bool IsValid, string Outcome)
{
    public bool Ran => Outcome is not ("skipped_length" or "unavailable");

    public bool IsAcceptable => Outcome is "chosen" or "valid_not_chosen";

    /// <summary>First-success search stops at a valid, shorter candidate before it asks the filter.</summary>
    public bool StopsSearch => IsAcceptable || Outcome == "rejected_quality";
}

/// <summary>Every menu entry's outcome at one site.</summary>
public sealed class Pool
{
    private readonly long span;
    private readonly int? bestLength;

    public Pool(Row row, string corpus)
    {
        var (start, end) = (row.RequiredNumber("start_byte"), row.RequiredNumber("end_byte"));
        (Corpus, File) = (row.Corpus == "" ? corpus : row.Corpus, row.RequiredText("file"));
        (Key, span) = ($"{Corpus}|{File}|{start}|{end}", end - start);
        (Original, Goal, State) = (row.Original, row.GoalPretty, row.GoalState is "" ? row.GoalPretty : row.GoalState);
        Menu = row.Fields["candidates"] is null
            ? throw row.Lacks("candidates", "a list")
            : [.. row.Items("candidates").Select(ReadCandidate)];
        Candidates = [.. Menu.Where(candidate => candidate.Ran)];
        bestLength = Candidates.Where(candidate => candidate.IsAcceptable).Min(candidate => (int?)candidate.Characters);
    }

    public string Corpus { get; }

    public string File { get; }

    public string Original { get; }

    public string Goal { get; }

    /// <summary>The hypotheses and the target, or the target alone if that is all the record has.</summary>
    public string State { get; }

    /// <summary><c>corpus|file|start|end</c>.</summary>
    public string Key { get; }

    public IReadOnlyList<Candidate> Menu { get; }

    /// <summary>The entries that ran.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    public bool HasBest => bestLength is not null;

    /// <summary>What a best candidate saves. There must be one.</summary>
    internal long BestSaving => SavingOf(Candidates.First(IsBest));

    public static IEnumerable<Pool> Read(string path, string corpus) =>
        RowReader.Read(path).Select(row => new Pool(row, corpus));

    public bool IsBest(Candidate candidate) => candidate.IsAcceptable && candidate.Characters == bestLength;

    public long SavingOf(Candidate candidate) => candidate.IsAcceptable ? span - candidate.Characters : 0;

    public string KeyOf(Candidate candidate) => $"{Key}|{candidate.MenuIndex}";

    private static Candidate ReadCandidate(Row row) =>
        new(
            row.RequiredNumber("menu_idx"),
            string.Intern(row.RequiredText("menu_name")),
            row.Text("outcome") == "skipped_length" ? 0 : row.RequiredText("final_tac").EnumerateRunes().Count(),
            row.RequiredFlag("valid"),
            string.Intern(row.RequiredText("outcome"))
        );
}
