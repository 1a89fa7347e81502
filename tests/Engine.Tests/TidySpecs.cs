namespace LeanPolish.Engine.Tests;

/// <summary>The table that <c>tidy</c> writes for a pull request.</summary>
public sealed class TidySpecs
{
    [Fact]
    public async Task Each_edited_declaration_is_shorter_and_no_slower()
    {
        var result = await CaseSpecs.PlayAsync("Tidy");
        var edited = result.Timing.Declarations!;

        string[] names = ["unused_fact", "comment_stays", "unused_hint", "two_rewrites", "proved_again"];
        Assert.Equal(names, edited.Select(one => one.Name));
        Assert.Equal(result.Report.TokensSaved, edited.Sum(one => one.TokensBefore - one.TokensAfter));
        Assert.All(edited, one => Assert.InRange(one.HeartbeatsAfter, 0, one.HeartbeatsBefore));
    }

    [Fact]
    public void A_name_stays_in_its_cell()
    {
        var table = new TidyTable();
        table.Add(new("A.lean", 0, 9, 8) { Declarations = [new("«a|`b»", 20, 15, 9, 8)] });

        Assert.Equal(
            ["| `A.lean` | `` «a\\|`b» `` | 20 | 15 | 9 | 8 |", "| **Total** | 1 | 20 | 15 | 9 | 8 |", ""],
            table.Markdown().Split('\n')[2..]
        );
    }
}
