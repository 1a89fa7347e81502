using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Scriban.Runtime;

namespace LeanPolish.Report;

/// <summary>The one self-contained <c>index.html</c>.</summary>
internal sealed class Page(Templates templates, Findings paper, Findings? own, RunFolder? run)
{
    public string Render(IReadOnlyList<Figure> figures)
    {
        var documents = new Documents(templates, paper, own);
        var model = new ScriptObject
        {
            ["tables"] = documents
                .Pairs.Select(pair => new { Parts = pair.Select(grid => documents.Table(grid, Format.Html)).ToList() })
                .ToList(),
            ["figures"] = figures
                .Select(figure => new
                {
                    figure.Name,
                    figure.Title,
                    Data = Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.Svg)),
                })
                .ToList(),
            ["examples"] = documents.Examples(Format.Html),
            ["notes"] = documents.Notes(Format.Html),
            ["cells"] = Tally(paper.TableCells),
            ["text_cells"] = Tally(paper.TextCells),
            ["run"] = run is null ? null : Summarize(run),
        };
        model.Import("cell", new Func<string, string, string, Cell?>(paper.Find));
        model.Import("inline", new Func<string, string>(templates.Read));
        return templates.Render("page/index.html.sbn", Format.Html, model);
    }

    private static object Tally(IEnumerable<Cell> cells) =>
        new
        {
            Match = cells.Count(cell => cell.Status == Status.Match),
            Differs = cells.Count(cell => cell.Differs),
            Quoted = cells.Count(cell => cell.IsQuoted),
        };

    private static object Summarize(RunFolder run)
    {
        static string? Show(Count? count, int decimals = 0) => count?.Shown(decimals);

        var corpora = run.Evidence.Counts.At("corpus");
        return new
        {
            run.Evidence.Stages,
            Caveats = new Caveats(run.Evidence.Stages).Sentences,
            run.Evidence.CaveatsOf("polish", "replay").Remark,
            Files = Show(corpora.Total("files")),
            Shortened = Show(corpora.Total("shortened")),
            Failed = Show(corpora.Total("failed")),
            Reduction = Show(100 * corpora.Total("tokens_saved") / corpora.Total("tokens_original"), 2),
            Edits = Show(run.Edits.Count),
            Passed = Show(run.Edits.Count(edit => edit.Verdict == "pass")),
            EditsData = Packed(EditsJson(run.Edits)),
        };
    }

    /// <summary>
    /// A long list is gzipped, because a browser's HTML parser is far slower on it than its decompressor.
    /// </summary>
    private static string Packed(string json)
    {
        const int longestPlain = 1 << 20;
        if (json.Length <= longestPlain)
        {
            return json;
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(json));
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    /// <summary>
    /// Edits as lists of indexes into one list of texts, since files, goals and errors repeat a great deal.
    /// </summary>
    private static string EditsJson(IReadOnlyList<ListedEdit> edits)
    {
        var texts = new OrderedDictionary<string, long>();
        var rows = edits.Select(RowOf).ToList();

        // Without any "<", no text can end the script element that holds it.
        return JsonSerializer
            .Serialize(new { Texts = texts.Keys, Edits = rows }, Json.Compact)
            .Replace("<", "\\u003c", StringComparison.Ordinal);

        long[] RowOf(ListedEdit edit)
        {
            string[] own = [edit.Corpus, edit.File, edit.Family, edit.Verdict, edit.Diff, edit.Goal];
            var siblings = edit.Siblings.SelectMany(sibling => new[] { sibling.Tactic, sibling.Reason });
            return [edit.Line, edit.Saved, .. own.Concat(siblings).Select(IndexOf)];
        }

        long IndexOf(string text)
        {
            texts.TryAdd(text, texts.Count);
            return texts[text];
        }
    }
}
