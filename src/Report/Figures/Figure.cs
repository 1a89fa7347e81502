using ScottPlot;

namespace LeanPolish.Report;

/// <summary>A finished figure.</summary>
internal sealed record Figure(string Name, string Title, string Svg, byte[] Png)
{
    public const int Width = 760;

    // ScottPlot keeps its fonts in static state.
    private static readonly Lock Drawing = new();

    /// <summary>Each figure of the paper, followed by the run's if the run has data for it.</summary>
    public static List<Figure> Draw(Findings paper, Findings? own)
    {
        Findings[] sides = own is null ? [paper] : [paper, own];
        lock (Drawing)
        {
            var figures = Chart.All.SelectMany(chart => sides.Select(findings => Draw(chart, findings)));
            return [.. figures.OfType<Figure>()];
        }
    }

    private static Figure? Draw(Chart chart, Findings findings)
    {
        const int sharpness = 2;
        const int headingLine = 20;

        using var plot = BundledFont.NewPlot();
        foreach (var axis in plot.Axes.GetAxes())
        {
            axis.TickLabelStyle.FontSize = Chart.FontSize;
            axis.Label.FontSize = Chart.FontSize;
        }

        var drawn = chart.Draw(plot, findings);
        if (drawn is null)
        {
            return null;
        }

        var evidence = findings.Evidence;
        var title = evidence.IsRun ? $"{chart.Title}: this run, on other inputs than the paper's" : chart.Title;
        var remark = evidence.CaveatsOf(chart.Stages).Remark;
        string[] heading = remark == "" ? [title] : [title, remark];
        var height = drawn.Value + (headingLine * heading.Length);
        plot.Title(string.Join('\n', heading), size: 16);
        plot.Axes.Title.FullFigureCenter = true;
        var svg = OutlinedSvg.From(plot.GetSvgXml(Width, height), title);
        plot.ScaleFactor = sharpness;
        return new(
            evidence.IsRun ? $"run-{chart.Name}" : chart.Name,
            title,
            svg,
            plot.GetImageBytes(sharpness * Width, sharpness * height, ImageFormat.Png)
        );
    }
}
