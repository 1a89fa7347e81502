using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>Writes findings as rows, as a page and as Lean files.</summary>
internal static class FindingFiles
{
    private const string EvidenceFolder = "evidence";

    public static void Write(List<VettedStatement> statements, OutputFolder folder)
    {
        var rows = new List<FindingRow>();
        foreach (var (number, statement) in statements.Index())
        {
            foreach (var finding in statement.Findings)
            {
                var file = finding.HasProof ? $"{EvidenceFolder}/{Json.NameOf(finding.Kind)}_{number + 1}.lean" : null;
                rows.Add(FindingRow.Of(statement, finding, file));
            }
        }

        foreach (var row in rows.Where(row => row.EvidenceFile is not null))
        {
            AtomicFile.WriteText(folder.DraftOf(row.EvidenceFile!), row.Evidence);
        }

        var count = Html.Element(
            "p",
            $"{rows.Count} findings in {statements.Count} statements, the certain ones first."
        );
        var articles = rows.OrderBy(row => !row.Certain).ThenBy(row => row.Kind).Select(Article);
        Json.WriteLines(folder.DraftOf(CertainFindings.FileName), rows);
        AtomicFile.WriteText(folder.DraftOf("findings.html"), Html.Page("Findings", articles.Prepend(count)));
        folder.Commit(isOutdated: name => name.StartsWith($"{EvidenceFolder}/", StringComparison.Ordinal));
    }

    private static string Article(FindingRow row)
    {
        var place = Html.Text($"{row.File}, line {row.Line}");
        var kind = $"<span class=\"{(row.Certain ? "certain" : "")}\">{Json.NameOf(row.Kind)}</span>";
        var statement = row.Statement == "" ? "" : $"<pre>{Marked(row.Statement, row.Subterm)}</pre>";
        var evidence = $"<details><summary>Evidence</summary><pre>{Html.Text(row.Evidence)}</pre></details>";
        return $"<article><h2>{Html.Text(row.Id)}: {kind} <small>{place}</small></h2>"
            + $"<p>{Html.Text(row.Message)}</p>{statement}{evidence}</article>";
    }

    private static string Marked(string statement, string? subterm)
    {
        var pieces = subterm is null ? [statement] : Regex.Split(statement, $@"(?<!\w){Regex.Escape(subterm)}(?!\w)");
        return string.Join($"<mark>{Html.Text(subterm)}</mark>", pieces.Select(Html.Text));
    }
}
