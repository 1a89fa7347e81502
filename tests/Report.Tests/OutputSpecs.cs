using System.Xml.Linq;
using CliWrap;
using CliWrap.Buffered;

namespace LeanPolish.Report.Tests;

public sealed class OutputSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_same_input_gives_the_same_bytes()
    {
        static IEnumerable<(string, string)> Hashes(string folder) =>
            Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Order()
                .Select(file => (Path.GetRelativePath(folder, file), Sha256.OfFile(file)));

        Assert.Equal(Hashes(Build("first")), Hashes(Build("second")));
    }

    [Fact]
    public void Figures_carry_their_own_letters()
    {
        var figures = Directory.GetFiles(Path.Combine(Build("out"), "figures"), "*.svg");

        Assert.Equal(13, figures.Length);
        Assert.StartsWith("Inter", BundledFont.Typeface.FamilyName);
        Assert.All(figures, figure =>
        {
            var elements = XElement.Load(figure).Descendants().Select(element => element.Name.LocalName).ToList();
            Assert.Contains("use", elements);
            Assert.DoesNotContain("text", elements);
            Assert.DoesNotContain("script", elements);
            Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(Path.ChangeExtension(figure, "png"))[1..4]);
        });
    }

    [NeedsFact("pdflatex", "pdftotext")]
    public async Task Every_table_compiles_and_fits_the_page()
    {
        var folder = Build("out");

        var log = await RunAsync(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "report.tex");
        var text = await RunAsync(folder, "pdftotext", "-layout", "report.pdf", "-");

        Assert.DoesNotContain("Overfull", log);
        Assert.DoesNotContain("too large", log);
        Assert.Matches(@"DeepSeek, SFT\s+86\.7\s+79\.0\s+26,163", text);
        Assert.Matches(@"=a\|b%c.d\\<script>", text);
    }

    [NeedsFact("pdflatex")]
    public async Task A_table_needs_only_booktabs_whatever_its_text()
    {
        var everything = string.Concat(Enumerable.Range(0, 0x2B00).Select(code => $"{(char)code} "));
        var inputs = Directory
            .GetFiles(Path.Combine(Build("out"), "tables"), "*.tex")
            .Select(table => $@"\input{{tables/{Path.GetFileName(table)}}}\clearpage");
        scratch.Write(
            "out/bare.tex",
            $@"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{string.Concat(inputs)}{LatexText.Escape(everything).Replace("} ", "}\n")}\end{{document}}"
        );

        Assert.Contains(
            "Output written on bare.pdf",
            await RunAsync(scratch.PathOf("out"), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "bare.tex")
        );
    }

    private static async Task<string> RunAsync(string folder, string program, params string[] arguments)
    {
        var result = await Cli.Wrap(program)
            .WithArguments(arguments)
            .WithWorkingDirectory(folder)
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync();
        Assert.True(result.IsSuccess, Excerpt.Tail(result.StandardOutput, 1_000));
        return result.StandardOutput;
    }

    private string Build(string name) =>
        Path.GetDirectoryName(ReportBuilder.Build(new(scratch.PathOf(name)) { Run = SampleRun.Write(scratch) }).Page)!;
}
