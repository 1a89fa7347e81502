using ScottPlot;

namespace LeanPolish.Report;

internal sealed class RoundsChart() : Chart("rounds", "Rounds to a fixed point", "polish")
{
    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
    ];

    public override int? Draw(Plot plot, Findings findings)
    {
        var corpora = findings.Evidence.Counts.At("rounds");
        var curves = corpora
            .Branches.Select(corpus => (Corpus: corpus, Saved: SavedByRound(corpora.At(corpus))))
            .Where(curve => curve.Saved.All(double.IsFinite))
            .ToList();
        if (curves.All(curve => curve.Saved.Length < 2))
        {
            return null;
        }

        foreach (var (index, (corpus, saved)) in curves.Index())
        {
            var line = plot.Add.Scatter(
                Generate.Consecutive(saved.Length, first: 1),
                saved,
                Palette[index % Palette.Length]
            );
            (line.LineWidth, line.MarkerSize, line.MarkerShape) = (2, 9, Markers[index % Markers.Length]);
            line.LegendText =
                $"{Label(findings.Evidence.LabelOf(corpus), 24)} ({Fraction.Of((decimal)saved[^1]).Round(2)})";
        }

        var rounds = Generate.Consecutive(curves.Max(curve => curve.Saved.Length), first: 1);
        plot.Axes.Bottom.SetTicks(rounds, [.. rounds.Select(round => $"{round}")]);
        plot.Axes.SetLimits(0.7, rounds.Length + 0.3, 0, Math.Max(1, curves.Max(curve => curve.Saved.Max()) * 1.12));
        plot.Axes.Top.FrameLineStyle.Width =
            plot.Axes.Right.FrameLineStyle.Width =
            plot.Axes.Left.MinorTickStyle.Length =
                0;
        plot.XLabel("Round", FontSize);
        plot.YLabel("Tokens saved so far (%)", FontSize);
        return 360 + LegendBelow(plot, curves.Count);
    }

    private static double[] SavedByRound(Counts corpus) =>
        [.. corpus.Branches.Select(round => (100 * corpus.At(round)["saved"] / corpus["original"])!.ToDouble())];
}
