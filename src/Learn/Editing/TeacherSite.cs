using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>A site at which the teacher found an edit, and a model is asked for one.</summary>
internal sealed class TeacherSite
{
    private static readonly string[] Carried =
    [
        "content_sha256",
        "lean_toolchain",
        "kind",
        "attempt_id",
        "tokens_original",
    ];

    private readonly JsonObject carried = [];

    /// <param name="row">A site as <c>repro curate</c> and the authors write it, or an accepted row.</param>
    private TeacherSite(Row row)
    {
        var isSite = row.Fields["reference_replacement"] is not null;
        Corpus = row.Corpus is "" ? RecordName.CorpusOf(row.Origin, "eval_sites_") : row.Corpus;
        File = row.File;
        Place = row.Place();
        Span = row.Span ?? throw row.Lacks("end_byte", "no less than start_byte");
        Original = row.RequiredText("original");
        Type = row.RequiredText("type");
        (Prompt, Reference) = isSite
            ? (row.RequiredText("prompt"), row.RequiredText("reference_replacement"))
            : (Prompts.LocalEdit(row), row.Replacement);
        foreach (var key in Carried)
        {
            carried[key] = row.Fields[key]?.DeepClone();
        }
    }

    public string Corpus { get; }

    public string File { get; }

    /// <summary><c>file:start:end</c>.</summary>
    public string Place { get; }

    public ByteSpan Span { get; }

    public string Original { get; }

    public string Type { get; }

    public string Prompt { get; }

    public string Reference { get; }

    public bool ShowsGoal => !Prompt.Contains(Prompts.NoGoal, StringComparison.Ordinal);

    /// <summary>
    /// The goal as the prompt shows it, since a file of sites has it nowhere else; empty if there is none.
    /// </summary>
    public string Goal => ShowsGoal ? Prompt.Split("[GOAL]\n", 2)[^1].Split("\n\n[LOCAL CONTEXT]")[0] : "";

    /// <param name="files">Files of sites or rows.</param>
    /// <param name="leftOut">Counts the accepted edits that are no sites, by reason.</param>
    public static List<TeacherSite> Read(IEnumerable<string> files, IDictionary<string, int> leftOut)
    {
        var sites = new OrderedDictionary<(string, string), TeacherSite>();
        var rows = files.SelectMany(file => RowReader.Read(file));
        foreach (var row in rows.Where(row => RowStreams.Of(row) == RowStreams.Training))
        {
            // A verdict's key names one span of the input, so it cannot stand for a later text or for a group.
            var reason =
                row.Type == RowTypes.WarningCleanup || !RowTypes.Shortens(row.Type) ? row.Type
                : row.BaseFile != "" ? "later_round"
                : row.GroupId != "" ? "grouped"
                : new TeacherSite(row) is var site && sites.TryAdd((site.Corpus, site.Place), site) ? null
                : "repeated";
            if (reason is not null)
            {
                leftOut[reason] = leftOut.TryGetValue(reason, out var count) ? count + 1 : 1;
            }
        }

        return [.. sites.Values];
    }

    public int SavingOf(string replacement) => Tokens.Count(Original) - Tokens.Count(replacement);

    public string KeyOf(string replacement) => Sha256.Of($"{Place}:{replacement}");

    /// <summary>The fields that sites, candidates and verdicts have in common, and then these.</summary>
    public JsonObject Record(params IEnumerable<(string Key, JsonNode? Value)> more)
    {
        var record = new JsonObject
        {
            ["format_version"] = 1,
            ["corpus"] = Corpus,
            ["file"] = File,
            ["start_byte"] = Span.Start,
            ["end_byte"] = Span.End,
            ["original"] = Original,
            ["reference_replacement"] = Reference,
            ["type"] = Type,
        };
        foreach (var (key, value) in carried.Select(field => (field.Key, field.Value)).Concat(more))
        {
            record[key] = value?.DeepClone();
        }

        return record;
    }
}
