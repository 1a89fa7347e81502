using ScottPlot;

namespace LeanPolish.Report;

internal sealed class ReductionChart() : Chart("reduction", "Reduction by source", "polish")
{
    public override int? Draw(Plot plot, Findings findings)
    {
        var rows = findings
            .LinesOf<CorporaTable>()
            .Select(line => (line.Heading.Label, Cell: line.At("reduction"), IsLight: false))
            .Where(row => row.Cell?.Number is not null)
            .OrderByDescending(row => row.Cell!.Number)
            .ToList();
        return rows.Count == 0 ? null : Bars(plot, rows, "Tokens saved (%)");
    }
}
