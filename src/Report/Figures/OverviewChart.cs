using ScottPlot;

namespace LeanPolish.Report;

/// <summary>The paper's Figure 1: the phases of one pass, and the record that the paper shows with them.</summary>
internal sealed class OverviewChart() : Chart("figure-1", "Figure 1. One pass, and one record of the release")
{
    private const int Height = 350;

    private static readonly string[] Steps =
    [
        "A proof\nthat compiles",
        "Replace\ntactics",
        "Generalize\nsimilar facts",
        "Remove\nunused facts",
        "Clean up\ndead tactics",
        "Check in\na fresh Lean",
    ];

    private static readonly Color Grey = Color.FromHex("#ECECEC");
    private static readonly Color Blue = Color.FromHex("#CFE5F5");
    private static readonly Color Orange = Color.FromHex("#FBE8C4");

    public override int? Draw(Plot plot, Findings findings)
    {
        if (findings.Evidence.IsRun)
        {
            return null;
        }

        DrawPhases(plot);
        DrawRecord(plot, Bundle.Csv("printed/records.csv").Single(line => line["record"] == "overview"));
        plot.HideGrid();
        foreach (var axis in plot.Axes.GetAxes())
        {
            axis.IsVisible = false;
        }

        plot.Axes.SetLimits(0, Figure.Width, 0, Height);
        return Height + 30;
    }

    private static void DrawPhases(Plot plot)
    {
        static double Centre(int step) => 67 + (125 * step);

        foreach (var (step, text) in Steps.Index())
        {
            Box(plot, Centre(step) - 52, Centre(step) + 52, 245, 300, step == 0 ? Grey : Blue);
            Write(plot, text, Centre(step), 272);
            if (step > 0)
            {
                Arrow(plot, new(Centre(step - 1) + 52, 272), new(Centre(step) - 52, 272));
            }
        }

        var loop = plot.Add.ScatterLine(
            new[] { Centre(5), Centre(5), Centre(1) },
            new double[] { 300, 322, 322 },
            Colors.Black
        );
        loop.LineWidth = 1.5f;
        Arrow(plot, new(Centre(1), 322), new(Centre(1), 300));
        Write(plot, "again, up to a fixed point", Centre(3), 335);
        Arrow(plot, new(Centre(5), 245), new(Centre(5), 192));
        Write(plot, "each edit becomes a record", Centre(5) - 10, 226, Alignment.MiddleRight);
    }

    private static void DrawRecord(Plot plot, OrderedDictionary<string, string> record)
    {
        void Panel(double left, double bottom, double top, Color fill, string heading, string text)
        {
            Box(plot, left, left + 360, bottom, top, fill);
            Write(plot, heading, left + 10, top - 8, Alignment.UpperLeft).LabelFontColor = Color.FromHex("#444444");
            Write(plot, text, left + 10, top - 34, Alignment.UpperLeft);
        }

        Write(plot, $"miniF2F {record["file"]}, abridged and quoted from the paper", 15, 204, Alignment.MiddleLeft);
        Panel(15, 95, 190, Grey, "Goal", $"given {record["hypothesis"]}\nshow {record["goal"]}");
        Panel(384, 95, 190, Grey, "Original span", record["original"]);
        Panel(15, 15, 86, Blue, "Accepted edit", record["replacement"]);
        Panel(384, 15, 86, Orange, "Failed siblings", record["siblings"]);
    }

    private static void Arrow(Plot plot, Coordinates from, Coordinates to)
    {
        var arrow = plot.Add.Arrow(from, to);
        (arrow.ArrowFillColor, arrow.ArrowLineWidth, arrow.ArrowWidth) = (Colors.Black, 0, 1.5f);
        (arrow.ArrowheadLength, arrow.ArrowheadAxisLength, arrow.ArrowheadWidth) = (8, 8, 8);
    }
}
