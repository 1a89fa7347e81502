using ScottPlot;

namespace LeanPolish.Report;

internal sealed class AblationChart() : Chart("ablations", "Ablations", "polish")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var rows = new List<(string Label, Cell? Cell, bool IsLight)>();
        var headings = new List<(int Row, string Text)>();
        foreach (
            var corpus in findings
                .LinesOf<AblationTable>()
                .Where(line => line.At("tokens") is not null)
                .GroupBy(line => line.Heading.Group)
        )
        {
            headings.Add((rows.Count, corpus.Key));
            rows.Add(("", null, false));
            rows.AddRange(
                corpus.Select(line => (line.Heading.Label, line.At("tokens"), line.Heading.Key[1] != "full"))
            );
        }

        foreach (var (row, text) in headings)
        {
            Write(plot, Label(text), 0, -row - 0.1, Alignment.MiddleLeft).OffsetX = 5;
        }

        return rows.Count == 0
            ? null
            : Bars(
                plot,
                rows,
                rows.Any(row => row.Cell is { IsQuoted: true })
                    ? "Tokens saved (%), quoted from the paper"
                    : "Tokens saved (%)"
            );
    }
}
