using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>The rule that accepts an edit: no error, the same statements, and no new <c>sorry</c> or axiom.</summary>
public static class Judge
{
    public const string SorryAxiom = "sorryAx";

    /// <param name="result">The check of the edited text.</param>
    /// <param name="edited">That text, for line numbers.</param>
    /// <param name="allowedAxioms">Axioms that may be new, beside the three standard ones.</param>
    public static Judgement Of(CheckResult result, SourceText edited, IEnumerable<string> allowedAxioms)
    {
        if (result.Errors is [var first, ..])
        {
            return new(Verdict.Fail, Describe(first, edited)) { ErrorCount = result.Errors.Count, ExitCode = 1 };
        }

        return Compare(result.Before, result.After, allowedAxioms) with
        {
            ErrorCount = 0,
            ExitCode = 0,
        };
    }

    public static string Describe(Problem problem, SourceText text) =>
        $"line {text.LineOf(problem.Offset)}: {problem.Message}";

    /// <summary>A declaration as a message names it.</summary>
    public static string NameOf(string declaration) =>
        declaration.EndsWith("_example", StringComparison.Ordinal) ? "an example" : declaration;

    /// <summary>A message on one line and at most 200 characters, as records hold it.</summary>
    public static string Abridge(string message) =>
        string.Concat(message.ReplaceLineEndings(" ").EnumerateRunes().Take(200));

    private static Judgement Compare(
        IReadOnlyList<Declared> before,
        IReadOnlyList<Declared> after,
        IEnumerable<string> allowedAxioms
    )
    {
        // Examples share one name, so declarations pair up by name and shape, in order.
        var unpaired = after
            .GroupBy(declared => (declared.Name, declared.Shape))
            .ToDictionary(group => group.Key, group => new Queue<Declared>(group));
        var gained = new List<(string Name, string Axiom)>();
        foreach (var old in before)
        {
            if (!unpaired.TryGetValue((old.Name, old.Shape), out var twins) || !twins.TryDequeue(out var twin))
            {
                return new(
                    Verdict.StatementChanged,
                    $"{NameOf(old.Name)} {(after.Any(declared => declared.Name == old.Name) ? "has another type or value" : "is gone")}"
                );
            }

            gained.AddRange(twin.Axioms.Except(old.Axioms).Select(axiom => (old.Name, axiom)));
        }

        gained.AddRange(
            unpaired
                .Values.SelectMany(added => added)
                .SelectMany(added => added.Axioms.Select(axiom => (added.Name, axiom)))
        );
        var allowed = allowedAxioms.Where(axiom => axiom != SorryAxiom).ToHashSet();
        if (allowed.Contains("Lean.ofReduceBool") || allowed.Contains("Lean.ofReduceNat"))
        {
            // Those two are themselves stated in terms of this one.
            allowed.Add("Lean.trustCompiler");
        }

        return
            gained.Where(use => !allowed.Contains(use.Axiom)).OrderBy(use => use.Axiom != SorryAxiom).ToList()
                is [var (name, culprit), ..]
            ? new(
                culprit == SorryAxiom ? Verdict.IntroducesSorry : Verdict.IntroducesAxiom,
                $"{NameOf(name)} now depends on {culprit}"
            )
            : new(Verdict.Pass);
    }
}
