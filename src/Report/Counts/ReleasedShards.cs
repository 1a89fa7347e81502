namespace LeanPolish.Report;

/// <summary>Counts again, from the authors' released rows, those of the paper's counts that the rows can give.</summary>
internal static class ReleasedShards
{
    // Each shard's folder, and what the paper's counts call it.
    private static readonly Dictionary<string, string> Sources = new()
    {
        ["goedel"] = "goedel",
        ["mathlib"] = "mathlib",
        ["minif2f"] = "minif2f",
        ["putnam_bench"] = "putnam_bench",
        ["putnam_verified"] = "putnam_verified",
        ["putnam2025_per_file"] = "putnam2025",
        ["putnam2025_pool"] = "putnam2025_pool",
    };

    /// <summary>Whether a folder holds any of the paper's shards.</summary>
    public static bool AreIn(string folder) => Present(folder).Any();

    /// <exception cref="InputException">The folder holds none of them.</exception>
    public static void CountInto(Counts counts, string folder)
    {
        var shards = Present(folder).ToDictionary(name => Sources[name], name => Shard.Read(folder, name));
        if (shards.Count == 0)
        {
            throw new InputException(
                $"{folder} holds none of the paper's shards. Give --shards the folder that contains goedel/ or minif2f/."
            );
        }

        foreach (var (source, shard) in shards)
        {
            shard.CountInto(counts.Open("corpus", source));
        }

        CountLeakage(counts.At("leakage", "goal"), shards);
        if (shards.Count == Sources.Count)
        {
            var files = shards.Values.SelectMany(shard => shard.Edits).DistinctBy(edit => edit.File).Count();
            var siblings = shards.Values.Sum(shard => shard.Siblings);
            counts.Open("release").SetFromRows("shards", ("files_edited", files), ("siblings", siblings));
        }
    }

    private static IEnumerable<string> Present(string folder) =>
        Sources.Keys.Where(name => Directory.Exists(Path.Combine(folder, name)));

    private static void CountLeakage(Counts leakage, Dictionary<string, Shard> shards)
    {
        foreach (var train in leakage.Branches.Where(shards.ContainsKey))
        {
            foreach (var heldout in leakage.At(train).Branches.Where(shards.ContainsKey))
            {
                var (ours, theirs) = (shards[train].Goals, shards[heldout].Goals);
                leakage
                    .Open(train, heldout)
                    .SetFromRows(
                        "shards",
                        ("size_train", ours.Count),
                        ("size_heldout", theirs.Count),
                        ("intersection", ours.Count(theirs.Contains))
                    );
            }
        }
    }

    /// <param name="File">The file that it edits.</param>
    /// <param name="IsOfInput">False if that is an output of the linter, which the paper counts as no input.</param>
    /// <param name="FileSaving">The tokens that all edits of that file save.</param>
    /// <param name="Goal">The hash in the paper's leakage table.</param>
    private sealed record ReleasedEdit(string File, bool IsOfInput, long FileSaving, string? Goal)
    {
        public static ReleasedEdit Of(Row row)
        {
            var saving = row.RequiredNumber("tokens_original") - row.RequiredNumber("tokens_shortened");
            var goal = Array.Find([row.GoalType, row.GoalState, row.GoalPretty], text => text != "");
            return new(row.File, !row.IsLinterOutput, saving, goal is null ? null : GoalHash.Of(goal));
        }
    }

    private sealed record Shard(string Name, List<ReleasedEdit> Edits, long Siblings)
    {
        public HashSet<string> Goals { get; } = [.. Edits.Select(edit => edit.Goal).OfType<string>()];

        public static Shard Read(string folder, string name)
        {
            var edits = RowFiles.Expand(Path.Combine(folder, name), RowStreams.Training);
            var siblings = RowFiles.Expand(Path.Combine(folder, name), RowStreams.Rejected);
            return new(
                name,
                [.. edits.SelectMany(file => RowReader.Read(file)).Select(ReleasedEdit.Of)],
                siblings.Sum(file => RowReader.Select(file, raw => raw.Line).LongCount())
            );
        }

        public void CountInto(Counts corpus)
        {
            var byInput = Edits.Where(edit => edit.IsOfInput).GroupBy(edit => edit.File).ToList();
            corpus.SetFromRows(
                $"shards/{Name}",
                ("accepted", Edits.Count),
                ("siblings", Siblings),
                ("files_edited", Edits.DistinctBy(edit => edit.File).Count()),
                ("edits", byInput.Sum(file => file.Count())),
                ("shortened", byInput.Count),
                ("tokens_saved", byInput.Sum(UsualSaving))
            );
        }

        /// <summary>The rows of a file can disagree, and the authors then take the most frequent.</summary>
        private static long UsualSaving(IEnumerable<ReleasedEdit> ofFile) =>
            ofFile.CountBy(edit => edit.FileSaving).MaxBy(saving => saving.Value).Key;
    }
}
