using ScottPlot;

namespace LeanPolish.Report;

/// <summary>
/// Labelled bars and no stack, because a run can have more families than a reader can tell apart by colour.
/// </summary>
internal sealed class FamiliesChart() : Chart("families", "Edit families", "polish")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var corpora = findings.Evidence.Counts.At("family");
        var names = corpora.Branches.ToList();
        var families = names
            .SelectMany(corpus => corpora.At(corpus).Leaves)
            .Distinct()
            .OrderByDescending(family => corpora.Total(family)!.ToDouble())
            .ToList();
        if (families.Count == 0)
        {
            return null;
        }

        var labels = new List<string>();
        foreach (var corpus in names)
        {
            var counts = corpora.At(corpus);
            var edits = Count.Sum(counts.Leaves.Select(family => counts[family]));
            WriteAfter(plot, Label(findings.Evidence.LabelOf(corpus)), 0, -labels.Count - 0.1);
            labels.Add("");
            foreach (var (index, family) in families.Index().Where(entry => counts[entry.Item]?.ToDouble() > 0))
            {
                var share = (100 * counts[family] / edits)!.ToDouble();
                Box(plot, 0, share, -labels.Count - 0.36, -labels.Count + 0.36, Palette[index % Palette.Length]);
                WriteAfter(plot, counts[family]!.Shown(0)!, share, -labels.Count);
                labels.Add(InWords(family));
            }
        }

        plot.Axes.Bottom.SetTicks([0, 25, 50, 75, 100], ["0", "25", "50", "75", "100"]);
        return Rows(plot, labels, "Share of the source's edits (%), and their number", 0, 112, rowHeight: 23);
    }

    private static string InWords(string family) =>
        family switch
        {
            RowTypes.TacticReplacement => "Tactic replacement",
            RowTypes.DeadCodeRemoval => "Unused-fact removal",
            RowTypes.WarningCleanup => "Cleanup",
            RowTypes.L2Replacement => "Generalization",
            _ => family,
        };
}
