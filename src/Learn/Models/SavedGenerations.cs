using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>Generations by what they answer: a prompt's hash in our files, a site or file in the authors'.</summary>
internal sealed class SavedGenerations
{
    public const string Greedy = "greedy";

    private const int FormatVersion = 1;

    private readonly Dictionary<string, Dictionary<string, Generation>> bySubject = [];

    public IEnumerable<JsonObject> Records =>
        bySubject
            .OrderBy(subject => subject.Key, StringComparer.Ordinal)
            .SelectMany(subject => At(subject.Key).Select(generation => Record(subject.Key, generation)));

    /// <param name="path">The file.</param>
    /// <param name="onBadRow">Told of a line that is not JSON. Without it, such a line is an error.</param>
    public static SavedGenerations Read(string path, Action<BadRow>? onBadRow = null)
    {
        var saved = new SavedGenerations();
        foreach (var row in RowReader.Read(path, onBadRow))
        {
            if (row.OptionalNumber("format_version") > FormatVersion)
            {
                throw InputException.At(
                    path,
                    row.OriginLine,
                    "a later version of this tool wrote the record. Update the tool."
                );
            }

            var subject =
                row.Text("prompt_sha256") is { Length: > 0 } hash ? hash
                : row.Fields["start_byte"] is null ? row.RequiredText("file")
                : row.Place();
            var generation = From(row);
            if (
                !saved.Add(subject, generation)
                && onBadRow is null
                && saved.Find(subject, generation.Index) != generation
            )
            {
                throw InputException.At(
                    path,
                    row.OriginLine,
                    "this site already has another generation with this decoding_index. "
                        + "Keep one model and one corpus in a file."
                );
            }
        }

        return saved;
    }

    public static JsonNode IndexValue(string index) =>
        int.TryParse(index, out var sample) ? JsonValue.Create(sample) : JsonValue.Create(index);

    public static JsonObject Record(string promptHash, Generation generation) =>
        new()
        {
            ["format_version"] = FormatVersion,
            ["prompt_sha256"] = promptHash,
            ["decoding_index"] = IndexValue(generation.Index),
            ["raw_output"] = generation.Text,
            ["finish"] = Json.NameOf(generation.Finish),
            ["conversational"] = generation.Conversational,
            ["logprob"] = generation.LogProbability,
        };

    public bool Add(string subject, Generation generation)
    {
        bySubject.TryAdd(subject, []);
        return bySubject[subject].TryAdd(generation.Index, generation);
    }

    /// <summary>Earlier releases saved a server's refusals as if they were answers.</summary>
    public void ForgetRefusals()
    {
        foreach (var (subject, generations) in bySubject.ToList())
        {
            bySubject[subject] = generations.Where(saved => saved.Value.Finish != Finish.PromptTooLong).ToDictionary();
        }
    }

    public Generation? Find(string subject, string index) =>
        bySubject.GetValueOrDefault(subject)?.GetValueOrDefault(index);

    /// <summary>The greedy generation, then the samples in order.</summary>
    public List<Generation> At(string subject) =>
        [
            .. (bySubject.GetValueOrDefault(subject) ?? []).Values.OrderBy(generation =>
                int.TryParse(generation.Index, out var sample) ? sample : -1
            ),
        ];

    private static Generation From(Row row)
    {
        var replacement = row.Fields["replacement"] is null ? null : row.RequiredText("replacement");
        var finish =
            row.Text("finish") is var name && name == ""
                ? Finish.Stop
                : Enum.GetValues<Finish>()
                    .Select(value => (Finish?)value)
                    .FirstOrDefault(value => Json.NameOf(value!.Value) == name)
                    ?? throw row.Lacks("finish", "stop, length, empty or prompt_too_long");
        return new(replacement is null ? row.RequiredText("raw_output") : row.Text("raw_output"), finish)
        {
            Index =
                row.Fields["decoding_index"] is null || row.Text("decoding_index") == Greedy ? Greedy
                : row.Number("decoding_index") is >= 0 and <= int.MaxValue and var sample ? $"{sample}"
                : throw row.Lacks("decoding_index", "\"greedy\" or a sample's number"),
            Conversational = row.Fields["conversational"] is not null && row.RequiredFlag("conversational"),
            Replacement = replacement,
            LogProbability = row.Real("logprob"),
        };
    }
}
