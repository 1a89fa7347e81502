using CsCheck;
using CsvHelper;

namespace LeanPolish.Report.Tests;

public sealed class TemplateSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("tex", @"=a${|}$b\%c\_d$\backslash$${<}$script${>}$")]
    [InlineData("md", @"=a\|b%c\_d\\&lt;script&gt;")]
    [InlineData("csv", @"'=a|b%c_d\<script>")]
    [InlineData("html", @"=a|b%c_d\&lt;script&gt;")]
    public void Text_stays_text(string format, string expected) =>
        Assert.Equal(
            expected,
            Format
                .OfTables.Append(Format.Html)
                .Single(candidate => candidate.Extension == format)
                .Escape(SampleRun.Awkward)
        );

    [Theory]
    [InlineData("-0.23", "-0.23")]
    [InlineData("-1+2", "'-1+2")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    public void A_spreadsheet_sees_numbers_but_no_formulas(string text, string expected) =>
        Assert.Equal(expected, Format.Csv.Escape(text));

    [Fact]
    public void Any_text_survives_a_csv_reader() =>
        Gen.String[Gen.Char["a,;\"\n\r\t |"], 0, 12]
            .Seeded()
            .Sample(text =>
            {
                using var reader = CsvReader.FromText($"a,b\n1,{Format.Csv.Escape($"x{text}")}\n");
                return reader.Read() && reader.GetString(1) == $"x{text}";
            });

    [Fact]
    public void One_table_or_one_layout_can_be_replaced()
    {
        scratch.Write("03-ranking.sbn", "{{ format }} {{ table.rows[8].cells[0].value }} {{ '5%' | text }}");
        scratch.Write("layouts/table.md.sbn", "# {{ title }}");

        var files = Render();

        Assert.Equal(@"tex 70.1 5\%", files["tables/03-ranking.tex"]);
        Assert.Equal("# Edits by source", files["tables/01-corpora.md"]);
        Assert.Contains(@"\toprule", files["tables/01-corpora.tex"]);
    }

    [Theory]
    [InlineData("01-corpora.sbn", "\n{{ 1 + }}", "01-corpora.sbn, line 2:")]
    [InlineData("layouts/table.md.sbn", "\n{{ 1 + }}", "table.md.sbn, line 2:")]
    [InlineData("layouts/table.md.sbn", "\n\n{{ tilte }}", "table.md.sbn, line 3:")]
    [InlineData("notes.sbn", "{{ include 'absent.sbn' }}", "absent.sbn")]
    [InlineData("misspelt.sbn", "", "holds no template to override")]
    public void A_broken_template_is_named(string name, string text, string message)
    {
        scratch.Write(name, text);

        Assert.Contains(message, Assert.Throws<InputException>(Render).Message);
    }

    private Dictionary<string, string> Render() =>
        new Documents(new(scratch.Root), new(PublishedCounts.Bundled()), null).Render();
}
