using System.Net;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Writes findings as rows, as a page and as Lean files.</summary>
internal static class FindingFiles
{
    private const string EvidenceFolder = "evidence";

    private const string PageTop = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <title>Findings</title>
        <style>
          body { font: 16px/1.4 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
          article { border-top: 1px solid #ccc } h2 { font-size: 1rem } small { color: #555; font-weight: normal }
          pre { background: #f5f5f5; padding: .5rem; white-space: pre-wrap } .certain { color: #a00 }
        </style>
        <h1>Findings</h1>

        """;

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

        var count = $"<p>{rows.Count} findings in {statements.Count} statements, the certain ones first.</p>\n";
        var articles = rows.OrderBy(row => !row.Certain).ThenBy(row => row.Kind).Select(Article);
        Json.WriteLines(folder.DraftOf(CertainFindings.FileName), rows);
        AtomicFile.WriteText(folder.DraftOf("findings.html"), PageTop + count + string.Concat(articles));
        folder.Commit(isOutdated: name => name.StartsWith($"{EvidenceFolder}/", StringComparison.Ordinal));
    }

    private static string Article(FindingRow row)
    {
        var place = WebUtility.HtmlEncode($"{row.File}, line {row.Line}");
        var kind = $"<span class=\"{(row.Certain ? "certain" : "")}\">{Json.NameOf(row.Kind)}</span>";
        var statement = row.Statement == "" ? "" : $"<pre>{Marked(row.Statement, row.Subterm)}</pre>";
        var evidence =
            $"<details><summary>Evidence</summary><pre>{WebUtility.HtmlEncode(row.Evidence)}</pre></details>";
        return $"<article><h2>{WebUtility.HtmlEncode(row.Id)}: {kind} <small>{place}</small></h2>"
            + $"<p>{WebUtility.HtmlEncode(row.Message)}</p>{statement}{evidence}</article>\n";
    }

    private static string Marked(string statement, string? subterm)
    {
        var pieces = subterm is null ? [statement] : Regex.Split(statement, $@"(?<!\w){Regex.Escape(subterm)}(?!\w)");
        return string.Join($"<mark>{WebUtility.HtmlEncode(subterm)}</mark>", pieces.Select(WebUtility.HtmlEncode));
    }

    private sealed record FindingRow(
        string Id,
        FindingKind Kind,
        bool Certain,
        string File,
        long Line,
        string Message,
        string Evidence,
        string? EvidenceFile,
        string Statement,
        string? Subterm,
        string ProblemKey,
        string? StatementKey
    )
    {
        public static FindingRow Of(VettedStatement at, Finding found, string? evidenceFile) =>
            new(
                at.Id,
                found.Kind,
                found.Certain,
                at.File,
                at.Line,
                found.Message,
                found.Evidence,
                evidenceFile,
                found.Statement,
                found.Subterm,
                at.Problem.Key,
                at.Problem.Theorem?.StatementKey
            );
    }
}
