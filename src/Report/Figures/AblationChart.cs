using ScottPlot;

namespace LeanPolish.Report;

internal sealed class AblationChart() : Chart("ablations", "Ablations", "polish")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var rows = new List<(string Label, Cell? Cell, bool IsLight)>();
        var lines = findings.LinesOf<AblationTable>().Where(line => line.At("tokens") is not null);
        foreach (var corpus in lines.GroupBy(line => line.Heading.Group))
        {
            WriteAfter(plot, Label(corpus.Key), 0, -rows.Count - 0.1);
            rows.Add(("", null, false));
            rows.AddRange(
                corpus.Select(line => (line.Heading.Label, line.At("tokens"), line.Heading.Key[1] != "full"))
            );
        }

        var source = rows.Any(row => row.Cell is { IsQuoted: true }) ? ", quoted from the paper" : "";
        return rows.Count == 0 ? null : Bars(plot, rows, $"Tokens saved (%){source}");
    }
}
