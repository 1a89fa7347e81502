namespace LeanPolish.Report.Tests;

public sealed class PaperSpecs
{
    private static readonly Findings Paper = new(PublishedCounts.Bundled());

    [Fact]
    public void Every_cell_of_the_twelve_tables_matches_or_is_quoted()
    {
        Assert.Equal(
            Enumerable.Range(1, 12).Select(number => $"{number}"),
            Paper.TableCells.Select(cell => cell.Table).Distinct()
        );
        Assert.All(Paper.TableCells, cell =>
            Assert.Equal(
                cell.IsQuoted ? (Source.Quoted, Status.Unchecked) : (Source.Counts, Status.Match),
                (cell.Source, cell.Status)
            )
        );
        Assert.Equal(81, Paper.TableCells.Count(cell => cell is { Table: "2", Status: Status.Match }));
    }

    [Fact]
    public void Only_cells_without_a_saved_count_are_quoted() =>
        Assert.Equal(
            new Dictionary<string, int>
            {
                ["4"] = 8,
                ["5"] = 4,
                ["8"] = 6,
                ["9"] = 84,
                ["10"] = 42,
                ["12"] = 15,
            },
            Paper.TableCells.Where(cell => cell.IsQuoted).CountBy(cell => cell.Table).ToDictionary()
        );

    [Fact]
    public void Every_printed_value_has_a_cell() =>
        Assert.All(Paper.Grids, grid =>
            Assert.Equal(
                Bundle
                    .Csv($"printed/{grid.Name}.csv")
                    .SelectMany(line => line.Values.Skip(3))
                    .Where(value => value != ""),
                grid.Cells.Select(cell => cell.Printed).Where(value => value != "")
            )
        );

    [Fact]
    public void The_one_figure_in_the_text_that_differs_is_shown_as_differing()
    {
        var cell = Assert.Single(Paper.TextCells, cell => cell.Differs);

        Assert.Equal(("trained_samples", "61", "62"), (cell.Row, cell.Value, cell.Printed));
        Assert.NotNull(cell.Erratum);
        Assert.Null((cell with { Value = "60" }).Erratum);
    }

    [Fact]
    public void Interval_bounds_are_never_checked()
    {
        var bounds = Paper.TextCells.Where(cell => cell.Column is "low" or "high").ToList();

        Assert.Contains(bounds, cell => cell is { Value: "66.3", Printed: "66.3" });
        Assert.All(bounds, cell => Assert.Equal(Status.Unchecked, cell.Status));
    }

    [Fact]
    public void The_savings_of_complete_examples_are_counted() =>
        Assert.Equal([30, 27], WorkedExample.All.Select(example => example.Saved).OfType<int>());

    [Fact]
    public void Every_count_has_one_name_and_an_origin()
    {
        Assert.Distinct(PublishedCounts.All.Select(count => count.Name));
        Assert.All(PublishedCounts.All, count => Assert.NotEmpty(count.File));
    }

    [Fact]
    public void The_notes_find_all_their_counts()
    {
        var notes = new Documents(new(null), Paper, null).Notes(Format.Markdown);

        Assert.Contains("1,300 of 13,637,822", notes);
        Assert.Contains("84 of 84 in Table 9", notes);
        Assert.DoesNotContain("?", notes);
    }

    [UpstreamFact]
    public void The_printed_values_are_in_the_paper()
    {
        var paper = File.ReadAllText(Path.Combine(Places.Upstream, "..", "paper.tex"))
            .Replace("{,}", "")
            .Replace("$-$", "-");

        Assert.All(Paper.TableCells.Concat(Paper.TextCells), cell => Assert.Contains(cell.Printed, paper));
    }
}
