using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>
/// A text compiled by plain <c>lean</c> with probes after it: <c>#check</c>, <c>#print</c> and <c>#print axioms</c>,
/// which every Lean 4 has. Answers are told apart by their line, never by what they say.
/// </summary>
internal sealed partial class ProbedText
{
    private const int LinesPerProbe = 4;

    // A version that lacks one of these objects to that line alone.
    private static readonly string[] Settings =
    [
        "set_option pp.all true",
        "set_option pp.proofs false",
        "set_option pp.deepTerms true",
        "set_option pp.maxSteps 1000000000",
        "set_option maxRecDepth 100000",
    ];

    private static readonly string[] StandardAxioms = ["propext", "Classical.choice", "Quot.sound"];

    private readonly ILookup<int, LeanMessage> byLine;

    private ProbedText(SourceText source, IReadOnlyList<Passage> passages, Compilation compilation)
    {
        Source = source;
        Passages = passages;
        Compilation = compilation;
        byLine = compilation.Messages.ToLookup(message => message.Line);

        // An unfinished last command is reported at the first line after it.
        var firstSetting = source.LineOf(source.Length) + 1;
        Errors = [.. compilation.Messages.Where(message => message.IsError && message.Line <= firstSetting)];

        var declarations = passages.Where(passage => passage.IsDeclaration);
        var firstProbe = firstSetting + Settings.Length + 1;
        var answers = declarations.Select((passage, index) => Read(passage, firstProbe + (index * LinesPerProbe)));
        Declared = [.. answers.OfType<Declared>()];
        RanToItsEnd = byLine[firstProbe - 1].Any();
    }

    public SourceText Source { get; }

    public IReadOnlyList<Passage> Passages { get; }

    public Compilation Compilation { get; }

    /// <summary>The errors of the text itself.</summary>
    public IReadOnlyList<LeanMessage> Errors { get; }

    /// <summary>The declarations whose probes were answered.</summary>
    public IReadOnlyList<Declared> Declared { get; }

    /// <summary>Whether Lean came as far as the probes.</summary>
    public bool RanToItsEnd { get; }

    /// <summary>Whether Lean died, by a signal or otherwise, and did not just report errors.</summary>
    public bool Crashed =>
        Compilation.ExitCode != 0 && !(Compilation.ExitCode == 1 && (RanToItsEnd || Errors.Count > 0));

    public static async Task<ProbedText> CompileAsync(
        ILean lean,
        LeanModule target,
        SourceText source,
        TimeSpan timeout,
        CancellationToken cancel
    )
    {
        var (passages, namedText) = Passage.AllIn(source.Text);
        var probes = passages.Where(passage => passage.IsDeclaration).SelectMany(ProbesOf);
        string[] lines = [namedText, .. Settings, "#check Prop", .. probes, ""];

        var compilation = await lean.CompileAsync(target, SourceText.From(string.Join('\n', lines)), timeout, cancel);
        return compilation.IsAccident
            ? throw WorkerLostException.Accident($"Lean ended with code {compilation.ExitCode}.")
            : new(source, passages, compilation);
    }

    private static string[] ProbesOf(Passage passage)
    {
        var name = $"_root_.{passage.Name}";
        return
        [
            $"#check @{name}",
            $"#print axioms {name}",
            passage.IsTheorem ? "" : $"#check (fun (p : Prop) (_ : p) => p) _ @{name}",
            passage.IsTheorem ? "" : $"#print {name}",
        ];
    }

    private static IEnumerable<string> AxiomsIn(string answer)
    {
        var list = AxiomList().Match(answer).Groups[1].Value;
        var names = UniverseList()
            .Replace(list, "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return names.Except(StandardAxioms);
    }

    [GeneratedRegex(@"depends on axioms: \[(.*)\]\s*\z", RegexOptions.Singleline)]
    private static partial Regex AxiomList();

    [GeneratedRegex(@"\.\{[^}]*\}")]
    private static partial Regex UniverseList();

    /// <summary>Lean prints a proof that is a bare constant even where it hides proofs.</summary>
    [GeneratedRegex(@"@?[^\s()@]+\._?proof_[\d_]+(\.\{[^}]*\})?")]
    private static partial Regex AuxiliaryProof();

    private string? AnswerAt(int line)
    {
        var messages = byLine[line].ToList();
        var answer = messages.Find(message => message.Severity == "information");
        return answer is null || messages.Exists(message => message.IsError) ? null : answer.Text;
    }

    private Declared? Read(Passage passage, int line)
    {
        var type = AnswerAt(line);
        var axioms = AnswerAt(line + 1);
        var isProof = passage.IsTheorem || AnswerAt(line + 2) is not null;
        var value = isProof ? "" : AnswerAt(line + 3);
        if (type is null || axioms is null || value is null)
        {
            return null;
        }

        var shape = GoalHash.Normalize(AuxiliaryProof().Replace($"{type} := {value}", "⋯"));
        return new(passage.Name, shape, [.. AxiomsIn(axioms)]);
    }
}
