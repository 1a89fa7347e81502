using ScottPlot;

namespace LeanPolish.Report;

internal sealed class LeakageChart() : Chart("leakage", "Leakage", "polish", "audit")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var overlaps = findings.LinesOf<LeakageTable>().Where(line => line.At("jaccard")?.Number is not null).ToList();
        if (overlaps.Count == 0)
        {
            return null;
        }

        var evidence = findings.Evidence;
        var rows = overlaps
            .Select(line => (Level: line.Heading.Key[0], Train: line.Heading.Key[1]))
            .Distinct()
            .ToList();
        var columns = overlaps.Select(line => line.Heading.Key[2]).Distinct().ToList();
        var largest = Math.Max(overlaps.Max(line => line.At("jaccard")!.Number!.Value), double.Epsilon);
        foreach (var line in overlaps)
        {
            var x = columns.IndexOf(line.Heading.Key[2]);
            var y = -rows.IndexOf((line.Heading.Key[0], line.Heading.Key[1]));
            var jaccard = line.At("jaccard")!;
            var fill = Color.FromHex("#F0F5FA").MixedWith(Color.FromHex("#08306B"), jaccard.Number!.Value / largest);
            Box(plot, x - 0.49, x + 0.49, y - 0.47, y + 0.47, fill);
            Write(plot, $"{jaccard.Shown}\n{line.At("intersection")!.Shown} shared", x, y).LabelFontColor = InkOn(fill);
        }

        var labels = rows.ConvertAll(row =>
            evidence.IsRun ? $"{Label(row.Train, 16)} ({row.Level})" : evidence.LabelOf(row.Train)
        );
        plot.Axes.Bottom.SetTicks(
            Generate.Consecutive(columns.Count),
            [.. columns.Select(corpus => Label(evidence.LabelOf(corpus), 66 / columns.Count))]
        );
        plot.HideGrid();
        plot.YLabel("Training source", FontSize);
        return Rows(
            plot,
            labels,
            "Held-out source. A darker cell has a larger Jaccard overlap.",
            -0.52,
            columns.Count - 0.48,
            rowHeight: 60
        );
    }
}
