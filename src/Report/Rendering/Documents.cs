using Scriban.Runtime;

namespace LeanPolish.Report;

/// <summary>The report's text files, and the pieces of them that the page shows.</summary>
internal sealed class Documents(Templates templates, Findings paper, Findings? own)
{
    /// <summary>Each table of the paper, followed by the run's if there is one.</summary>
    public IEnumerable<IGrouping<Table, Grid>> Pairs =>
        paper.Grids.Concat(own?.Grids ?? []).GroupBy(grid => grid.Table);

    /// <summary>Every file's text by its path in the report.</summary>
    public Dictionary<string, string> Render()
    {
        var grids = Pairs.SelectMany(pair => pair).ToList();
        var files = new Dictionary<string, string>
        {
            ["cells.csv"] = CellList([.. paper.TableCells, .. own?.TableCells ?? []]),
            ["text_cells.csv"] = CellList([.. paper.TextCells, .. own?.TextCells ?? []]),
            ["notes.md"] = Notes(Format.Markdown),
            ["examples.md"] = Examples(Format.Markdown),
            ["examples.tex"] = Examples(Format.Latex),
            ["report.tex"] = templates.Render(
                "layouts/report.tex.sbn",
                Format.Latex,
                new() { ["tables"] = grids.ConvertAll(grid => new TableView(grid)) }
            ),
        };
        foreach (var (grid, format) in grids.SelectMany(_ => Format.OfTables, (grid, format) => (grid, format)))
        {
            files[$"tables/{grid.Name}.{format.Extension}"] = Table(grid, format);
        }

        return files;
    }

    public string Table(Grid grid, Format format)
    {
        var model = ModelOf(grid.Evidence, $"layouts/table.{format.Extension}.sbn");
        model["table"] = new TableView(grid);
        model["notes"] = new ScriptArray();
        model["title"] = model["rows"] = model["caption"] = "";
        return templates.Render($"{grid.Table.Name}.sbn", format, model);
    }

    public string Notes(Format format)
    {
        var model = ModelOf(paper.Evidence, $"layouts/notes.{format.Extension}.sbn");
        model["tables"] = paper.Grids.Select(grid => new TableView(grid)).ToList();
        return templates.Render("notes.sbn", format, model);
    }

    public string Examples(Format format) =>
        templates.Render(
            $"layouts/examples.{format.Extension}.sbn",
            format,
            new() { ["examples"] = WorkedExample.All }
        );

    private static ScriptObject ModelOf(Evidence evidence, string layout)
    {
        static string Show(Count? count, int decimals) => count?.Shown(decimals) ?? "?";

        var counts = evidence.Counts;
        var model = new ScriptObject { ["layout"] = layout };
        model.Import("count", (string name) => Show(counts.Find(name), 0));
        model.Import("number", (string name, int decimals) => Show(counts.Find(name), decimals));
        model.Import("total", (string branch, string name) => Show(counts.At(branch).Total(name), 0));
        model.Import("percent", (string part, string whole, int decimals) =>
            Show(100 * counts.Find(part) / counts.Find(whole), decimals)
        );
        return model;
    }

    private static string CellList(IEnumerable<Cell> cells) =>
        "table,row,column,value,printed,source,status\n" + string.Concat(cells.Select(LineOf));

    private static string LineOf(Cell cell)
    {
        string[] texts = [cell.Table, cell.Row, cell.Column, cell.Value, cell.Printed];
        string[] fields = [.. texts.Select(Format.Csv.Escape), Json.NameOf(cell.Source), Json.NameOf(cell.Status)];
        return $"{string.Join(',', fields)}\n";
    }
}
