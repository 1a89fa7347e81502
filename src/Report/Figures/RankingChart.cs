using ScottPlot;

namespace LeanPolish.Report;

internal sealed class RankingChart() : Chart("ranking", "Ranking on complete pools", "polish", "learn")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var lines = findings
            .LinesOf<RankingIntervalsTable>()
            .Where(line => line.At("top1")?.Number is not null)
            .OrderByDescending(line => line.At("top1")!.Number)
            .ToList();
        foreach (var (row, line) in lines.Index())
        {
            var top = line.At("top1")!.Number!.Value;
            var (low, high) = (line.At("low")?.Number ?? top, line.At("high")?.Number ?? top);
            Box(plot, low, high, -row - 0.12, -row + 0.12, Palette[3]);
            plot.Add.Marker(top, -row, MarkerShape.FilledCircle, 10, Colors.Black);
            WriteAfter(plot, line.At("top1")!.Shown, high, -row, gap: 9);
        }

        var unit = lines.All(line => line.At("low") is not null)
            ? "Top-1 (%), with its 95% interval"
            : "Top-1 (%), with its 95% interval where one was saved";
        plot.Axes.Bottom.SetTicks([0, 25, 50, 75, 100], ["0", "25", "50", "75", "100"]);
        return lines.Count == 0 ? null : Rows(plot, [.. lines.Select(line => line.Heading.Label)], unit, -3, 112);
    }
}
