namespace LeanPolish.Report;

/// <summary>What a report holds.</summary>
/// <param name="Page">The path of <c>index.html</c>.</param>
/// <param name="Tables">How many of the paper's tables were rebuilt.</param>
/// <param name="RunTables">How many of them the run could fill.</param>
/// <param name="Figures">How many figures were drawn.</param>
/// <param name="Cells">The lines of <c>cells.csv</c> by status.</param>
/// <param name="Sources">The same lines by source.</param>
/// <param name="TextCells">The lines of <c>text_cells.csv</c> by status.</param>
/// <param name="Differences">Cells that differ from the paper. Any makes the check fail.</param>
/// <param name="Errata">
/// Figures in the paper's text that its own counts are known to contradict, and still do in the same way.
/// </param>
public sealed record ReportSummary(
    string Page,
    int Tables,
    int RunTables,
    int Figures,
    IReadOnlyDictionary<string, int> Cells,
    IReadOnlyDictionary<string, int> Sources,
    IReadOnlyDictionary<string, int> TextCells,
    IReadOnlyList<Difference> Differences,
    IReadOnlyList<Difference> Errata
);

/// <summary>A recomputed value that is not the printed one.</summary>
public sealed record Difference(string Table, string Row, string Column, string Value, string Printed);
