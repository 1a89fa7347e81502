using ScottPlot;

namespace LeanPolish.Report;

/// <summary>How one figure follows from the tables.</summary>
/// <param name="name">The stem of its files.</param>
/// <param name="title">Its heading.</param>
/// <param name="stages">The kinds of stage whose results it shows.</param>
internal abstract class Chart(string name, string title, params string[] stages)
{
    public const int FontSize = 14;

    public static IReadOnlyList<Chart> All { get; } =
    [
        new OverviewChart(),
        new ReductionChart(),
        new RoundsChart(),
        new FamiliesChart(),
        new AblationChart(),
        new RankingChart(),
        new LeakageChart(),
    ];

    public string Name => name;

    public string Title => title;

    public string[] Stages => stages;

    /// <summary>
    /// Okabe and Ito's colours for colour-blind readers, dark and light by turns so that neighbours differ in grey too.
    /// </summary>
    protected static Color[] Palette { get; } =
        Color.FromHex(["#0072B2", "#E69F00", "#000000", "#56B4E9", "#D55E00", "#F0E442", "#009E73", "#CC79A7"]);

    /// <summary>A name as one short line.</summary>
    public static string Label(string text, int length = 32) =>
        Excerpt.Head(string.Concat(text.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c)), length);

    /// <returns>The height that the figure needs, or null if there is nothing to draw.</returns>
    public abstract int? Draw(Plot plot, Findings findings);

    protected static ScottPlot.Plottables.Text Write(
        Plot plot,
        string text,
        double x,
        double y,
        Alignment alignment = Alignment.MiddleCenter
    )
    {
        var label = plot.Add.Text(text, x, y);
        (label.LabelFontSize, label.LabelFontColor, label.LabelAlignment) = (FontSize, Colors.Black, alignment);
        return label;
    }

    /// <summary>Writes a text that starts just right of a point.</summary>
    protected static void WriteAfter(Plot plot, string text, double x, double y, int gap = 5) =>
        Write(plot, text, x, y, Alignment.MiddleLeft).OffsetX = gap;

    /// <summary>
    /// Lays out one labelled row for each name, the first at the top: row <c>i</c> is at <c>y = -i</c>.
    /// </summary>
    /// <returns>The height that the rows need.</returns>
    protected static int Rows(
        Plot plot,
        IReadOnlyList<string> labels,
        string unit,
        double from,
        double to,
        int rowHeight = 30
    )
    {
        plot.Axes.Left.SetTicks(
            [.. labels.Select((_, row) => (double)-row)],
            [.. labels.Select(label => Label(label))]
        );
        plot.Axes.Left.MajorTickStyle.Length = 0;
        plot.Axes.SetLimits(from, to, 0.3 - labels.Count, 0.7);
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.Bottom.MinorTickStyle.Length = 0;
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.XLabel(unit, FontSize);
        return 110 + (rowHeight * labels.Count);
    }

    /// <summary>Draws one bar a row with its value at the end. A row without a cell is a heading.</summary>
    protected static int Bars(Plot plot, IReadOnlyList<(string Label, Cell? Cell, bool IsLight)> rows, string unit)
    {
        var values = rows.Select(row => row.Cell?.Number ?? 0).ToList();
        foreach (var (index, (_, cell, isLight)) in rows.Index().Where(row => row.Item.Cell is not null))
        {
            var (left, right) = (Math.Min(0, values[index]), Math.Max(0, values[index]));
            Box(plot, left, right, -index - 0.33, -index + 0.33, Palette[isLight ? 1 : 0]);
            WriteAfter(plot, cell!.Shown, right, -index);
        }

        var labels = rows.Select(row => row.Label).ToList();
        return Rows(plot, labels, unit, Math.Min(0, values.Min() * 1.5), Math.Max(1, values.Max() * 1.15));
    }

    protected static ScottPlot.Plottables.Rectangle Box(
        Plot plot,
        double left,
        double right,
        double bottom,
        double top,
        Color fill
    )
    {
        var box = plot.Add.Rectangle(left, right, bottom, top);
        (box.FillColor, box.LineWidth) = (fill, 0);
        return box;
    }

    protected static Color InkOn(Color fill) =>
        (0.3 * fill.R) + (0.59 * fill.G) + (0.11 * fill.B) < 125 ? Colors.White : Colors.Black;

    /// <returns>The height that the legend needs.</returns>
    protected static int LegendBelow(Plot plot, int items)
    {
        plot.ShowLegend(Edge.Bottom);
        (plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (FontSize, 0, Colors.Transparent);
        return 20 + (22 * ((items + 2) / 3));
    }
}
