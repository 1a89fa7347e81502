namespace LeanPolish.Report;

/// <summary>Rebuilds the paper's tables and figures, and a run's beside them.</summary>
public static class ReportBuilder
{
    private const string Index = "index.html";

    /// <exception cref="InputException">
    /// A folder, a file in it or a template cannot be used. Nothing has been written then.
    /// </exception>
    public static ReportSummary Build(ReportOptions options)
    {
        var templates = new Templates(options.Templates);
        var published = options.Saved is null ? PublishedCounts.Bundled() : SavedCheckout.Read(options.Saved);
        if (options.Shards is not null)
        {
            ReleasedShards.CountInto(published.Counts, options.Shards);
        }

        var paper = new Findings(published);
        var run = options.Run is null ? null : RunFolder.Read(options.Run);
        var own = run is null ? null : new Findings(run.Evidence);
        var figures = Figure.Draw(paper, own);
        var documents = new Documents(templates, paper, own).Render();
        var page = new Page(templates, paper, own, run).Render(figures);

        using var output = new OutputFolder(options.Out, "report");
        foreach (var (name, text) in documents)
        {
            AtomicFile.WriteText(output.DraftOf(name), text);
        }

        foreach (var figure in figures)
        {
            AtomicFile.WriteText(output.DraftOf("figures", $"{figure.Name}.svg"), figure.Svg);
            AtomicFile.WriteBytes(output.DraftOf("figures", $"{figure.Name}.png"), figure.Png);
        }

        AtomicFile.WriteText(output.DraftOf(Index), page);
        output.Commit(isOutdated: FilesOfRun().Contains);

        List<Cell> cells = [.. paper.TableCells, .. own?.TableCells ?? []];
        var differing = paper
            .TableCells.Concat(paper.TextCells)
            .Where(cell => cell.Differs)
            .ToLookup(
                cell => cell.Erratum is not null,
                cell => new Difference(cell.Table, cell.Row, cell.Column, cell.Value, cell.Printed)
            );
        return new(
            Path.Combine(options.Out, Index),
            paper.Grids.Count(grid => grid.Table.IsInPaper),
            own?.Grids.Count(grid => grid.Table.IsInPaper) ?? 0,
            figures.Count,
            Tally(cells.Select(cell => cell.Status)),
            Tally(cells.Select(cell => cell.Source)),
            Tally(paper.TextCells.Concat(own?.TextCells ?? []).Select(cell => cell.Status)),
            [.. differing[false]],
            [.. differing[true]]
        );
    }

    private static Dictionary<string, int> Tally<T>(IEnumerable<T> values)
        where T : struct, Enum =>
        Enum.GetValues<T>().ToDictionary(Json.NameOf, kind => values.Count(value => value.Equals(kind)));

    // A table that this run cannot fill must not survive from an earlier one.
    private static HashSet<string> FilesOfRun() =>
        [
            .. from table in Table.All
            from format in Format.OfTables
            select $"tables/run-{table.Name}.{format.Extension}",
            .. Chart.All.Select(chart => $"figures/run-{chart.Name}.svg"),
            .. Chart.All.Select(chart => $"figures/run-{chart.Name}.png"),
        ];
}
