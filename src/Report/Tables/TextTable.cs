namespace LeanPolish.Report;

/// <summary>The figures in the paper's running text.</summary>
internal sealed class TextTable() : Table("text", "text")
{
    private static readonly string[] FineTuned = ["sft", "sft_qwen"];
    private static readonly string[] FourShot = ["fewshot_deepseek", "fewshot_qwen"];
    private static readonly string[] TrainingSources = ["goedel", "mathlib"];

    public override IEnumerable<Column> Columns(Evidence evidence)
    {
        var counts = evidence.Counts;
        return
        [
            new("value", "Value", 0, row =>
                row is ["example", var name]
                    ? WorkedExample.SavingOf(name)
                    : Release(counts, row[0])
                        ?? Reduction(counts, row[0])
                        ?? Editing(counts, row[0])
                        ?? Learning(counts, row[0])
            ),
        ];
    }

    public override IEnumerable<Heading> RunRows(Evidence evidence) => [];

    private static Count? Release(Counts counts, string figure)
    {
        var (corpora, release) = (counts.At("corpus"), counts.At("release"));
        var distinct =
            corpora.Total("accepted")
            - corpora.Find("putnam2025/accepted")
            - corpora.Find("putnam2025_pool/accepted")
            + release["putnam2025_distinct_edits"];
        Count? Spread(Func<Counts, Count?> of) =>
            Count.Max(corpora.Branches.Select(name => of(corpora.At(name))))
            / Count.Min(corpora.Branches.Select(name => of(corpora.At(name))));

        return figure switch
        {
            "accepted" or "linter_files" or "linter_edits" => corpora.Total(figure),
            "siblings" or "files_edited" => release[figure],
            "inputs" => corpora.Total("files") / 1000,
            "inputs_edited" => release["files_edited"] - corpora.Total("linter_files"),
            "distinct_edits" => distinct,
            "generalization_share" => 100 * counts.At("family").Total("l2_replacement") / distinct,
            "largest_overlap" => 100
                * Count.Max(
                    from train in TrainingSources
                    from heldout in counts.At("leakage", "goal", train).Branches
                    select LeakageTable.Jaccard(counts.At("leakage", "goal", train, heldout))
                ),
            "density_spread" => Spread(DensityTable.Density),
            "saving_spread" => Spread(DensityTable.TokensPerEdit),
            _ => null,
        };
    }

    private static Count? Reduction(Counts counts, string figure)
    {
        Count? Whole(string corpus, string method) => WholeFileTable.Reduction(counts, corpus, method);

        // The last round is the one that changed nothing.
        var rounds = counts.At("rounds").Branches.Select(corpus => counts.At("rounds", corpus)["last"] - 1);
        var seed = counts.At("seed_hybrid");
        return figure switch
        {
            "minif2f" or "goedel" => counts.At("corpus", figure).Reduction(),
            "goedel_with_comments" => counts.At("corpus", "goedel").Reduction("with_comments"),
            "putnam" => counts.At("corpus", "putnam_verified").Reduction(),
            "axiom" => counts.At("corpus", "putnam2025").Reduction(),
            "seed" or "aristotle_p3" => counts.At("frontier", figure).Percent("saved", "original"),
            "seed_symbolic" => 100 * seed.Total("symbolic") / seed.Total("original"),
            "seed_hybrid" => 100 * seed.Total("hybrid") / seed.Total("original"),
            "fewest_rounds" => Count.Min(rounds),
            "most_rounds" => Count.Max(rounds),
            "minif2f_fixed_point" => Whole("minif2f", "fixed_point"),
            "minif2f_deepseek" => Whole("minif2f", "trained_hybrid"),
            "minif2f_qwen" => Whole("minif2f", "qwen_hybrid"),
            "minif2f_99_fixed_point" => Whole("minif2f_99", "fixed_point"),
            "minif2f_frozen_rewrite" => Whole("minif2f_99", "frozen_rewrite"),
            "minif2f_trained_rewrite" => Whole("minif2f_99", "trained_rewrite"),
            "putnam_clean"
            or "putnam_fixed_point"
            or "putnam_alternated"
            or "putnam_frozen_rewrite"
            or "putnam_trained_rewrite" => Whole("putnam_verified", figure["putnam_".Length..]),
            "alternation_lead" => Whole("putnam_verified", "alternated") - Whole("putnam_verified", "fixed_point"),
            _ => null,
        };
    }

    private static Count? Editing(Counts counts, string figure)
    {
        var corpora = counts.At("editing").Branches.Select(corpus => counts.At("editing", corpus)).ToList();
        Count? Total(string method, string name) => Count.Sum(corpora.Select(corpus => corpus.At(method)[name]));
        Count? Extreme(IEnumerable<Count?> values) =>
            figure.EndsWith("lowest", StringComparison.Ordinal) ? Count.Min(values) : Count.Max(values);
        Count? Rate(string[] methods, string kind) =>
            Extreme(
                from corpus in corpora
                from method in methods
                select corpus.At(method).Percent($"{kind}successes", $"{kind}sites")
            );

        return figure switch
        {
            "sites" or "tactic_sites" => Total("reference", figure),
            "deletion_sites" => counts.At("teacher").Total(figure),
            "deletion_site_share" => 100 * counts.At("teacher").Total("deletion_sites") / Total("reference", "sites"),
            "sft_lowest" or "sft_highest" => Rate(FineTuned, ""),
            "sft_tactic_lowest" or "sft_tactic_highest" => Rate(FineTuned, "tactic_"),
            "fewshot_lowest" or "fewshot_highest" => Rate(FourShot, ""),
            "fewshot_tactic_lowest" or "fewshot_tactic_highest" => Rate(FourShot, "tactic_"),
            "recovered_lowest" or "recovered_highest" => Extreme(
                from corpus in corpora
                from method in FineTuned
                select 100 * corpus.At(method)["tokens_saved"] / corpus.At("reference")["tokens_saved"]
            ),
            "qwen_deletes" => 100 * Total("fewshot_qwen", "deletions") / Total("fewshot_qwen", "sites"),
            "deepseek_deletes" => 100 * Total("fewshot_deepseek", "deletions") / Total("fewshot_deepseek", "sites"),
            "delete_rule_share" => 100
                * counts.Find("editing/putnam2025_per_file/delete_rule/tokens_saved")
                / counts.Find("editing/putnam2025_per_file/sft/tokens_saved"),
            _ => null,
        };
    }

    private static Count? Learning(Counts counts, string figure)
    {
        var (groups, pools, rewriter) = (counts.At("groups"), counts.At("pools"), counts.At("rewriter"));
        return figure switch
        {
            "groups" => groups.Total("groups"),
            "last_in_menu" => 100 * groups.Total("last_in_menu") / groups.Total("groups"),
            "pools" => pools["sites"],
            "pools_with_best" => pools["sites_with_best"],
            "pools_without_best" => pools["sites"] - pools["sites_with_best"],
            "rewriter_pairs" or "rewriter_dropped" or "rewriter_longest" => rewriter[figure["rewriter_".Length..]],
            "rewriter_unchanged" => rewriter.Percent("unchanged", "pairs"),
            "frozen_samples" => rewriter.Percent("frozen_verified", "samples"),
            "trained_samples" => rewriter.Percent("trained_verified", "samples"),
            _ => counts.At("training")[figure],
        };
    }
}
