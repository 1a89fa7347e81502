namespace LeanPolish.Replay;

/// <summary>The rule that accepts an edit: no error, the same statements, and no new <c>sorry</c> or axiom.</summary>
internal static class Judge
{
    public const string SorryAxiom = "sorryAx";

    internal const string NativeAxiom = "Lean.ofReduceBool";

    /// <param name="result">The check of the edited text.</param>
    /// <param name="edited">That text, for line numbers.</param>
    /// <param name="allowedAxioms">Axioms that may be new, beside the three standard ones.</param>
    public static Judgement Of(CheckResult result, SourceText edited, IEnumerable<string> allowedAxioms)
    {
        return FailureOf(result.Errors, edited)
            ?? Compare(result.Before, result.After, allowedAxioms) with
            {
                ErrorCount = 0,
                ExitCode = 0,
            };
    }

    internal static Judgement? FailureOf(IReadOnlyList<Problem> errors, SourceText text) =>
        errors is [var first, ..]
            ? new(Verdict.Fail, Describe(first, text)) { ErrorCount = errors.Count, ExitCode = 1 }
            : null;

    public static string Describe(Problem problem, SourceText text) =>
        $"line {text.LineOf(problem.Offset)}: {problem.Message}";

    /// <summary>A declaration as a message names it.</summary>
    public static string NameOf(string declaration) => IsExample(declaration) ? "an example" : declaration;

    /// <summary>A message on one line and at most 200 characters, as records hold it.</summary>
    public static string Abridge(string message) =>
        string.Concat(message.ReplaceLineEndings(" ").EnumerateRunes().Take(200));

    internal static Judgement Compare(
        IReadOnlyList<Declared> before,
        IReadOnlyList<Declared> after,
        IEnumerable<string> allowedAxioms
    )
    {
        // Examples share one name, so declarations pair up by name and shape, in order.
        var unpaired = after
            .GroupBy(declared => (declared.Name, declared.Shape))
            .ToDictionary(group => group.Key, group => new Queue<Declared>(group));
        var versions = new List<Versions>();
        foreach (var old in before)
        {
            var twins = unpaired.GetValueOrDefault((old.Name, old.Shape));
            if (twins is null or { Count: 0 })
            {
                return Lost(old, after);
            }

            versions.Add(new(old, twins.Dequeue()));
        }

        // A private declaration is shown as a public one is, so a namesake could stand in for the one that changed.
        var added = unpaired.Values.SelectMany(twins => twins).ToList();
        var shadowed = before.FirstOrDefault(old =>
            !IsExample(old.Name) && added.Exists(twin => twin.Name == old.Name)
        );
        if (shadowed is not null)
        {
            return Lost(shadowed, after);
        }

        versions.AddRange(added.Select(declared => new Versions(null, declared)));

        return FirstUnsound(versions, Allowed(allowedAxioms))
            ?? new(Verdict.Pass)
            {
                VisibleChange = versions.Select(VisibleChange).FirstOrDefault(change => change != "", ""),
            };
    }

    private static bool IsExample(string declaration) => declaration.EndsWith("_example", StringComparison.Ordinal);

    private static Judgement Lost(Declared old, IReadOnlyList<Declared> after)
    {
        var isStillThere = after.Any(declared => declared.Name == old.Name);
        var fate = isStillThere ? "has another type or value" : "is gone";
        return new(Verdict.StatementChanged, $"{NameOf(old.Name)} {fate}");
    }

    internal static HashSet<string> Allowed(IEnumerable<string> axioms)
    {
        var allowed = axioms.Where(axiom => axiom != SorryAxiom).ToHashSet();
        if (allowed.Contains(NativeAxiom) || allowed.Contains("Lean.ofReduceNat"))
        {
            // Those two are themselves stated in terms of this one.
            allowed.Add("Lean.trustCompiler");
        }

        return allowed;
    }

    /// <summary>A new <c>sorry</c> anywhere comes before a new axiom.</summary>
    private static Judgement? FirstUnsound(List<Versions> versions, HashSet<string> allowed)
    {
        var firstSorry =
            from version in versions
            where version.NewAxioms.Contains(SorryAxiom)
            select new Judgement(Verdict.IntroducesSorry, $"{version.Name} now depends on {SorryAxiom}");
        var furtherSorry =
            from version in versions
            from source in version.NewSorries
            select new Judgement(Verdict.IntroducesSorry, $"{version.Name} now depends on a sorry in {NameOf(source)}");
        var axioms =
            from version in versions
            from axiom in version.NewAxioms.Except(allowed)
            select new Judgement(Verdict.IntroducesAxiom, $"{version.Name} now depends on {axiom}");

        return firstSorry.Concat(furtherSorry).Concat(axioms).FirstOrDefault();
    }

    private static string VisibleChange(Versions version)
    {
        if (version.Old is null)
        {
            return IsExample(version.New.Name) ? "" : $"{version.Name} is new";
        }

        var lost = version.Old.Visible.Except(version.New.Visible).FirstOrDefault();
        return lost is null ? "" : $"{version.Name} changed its {lost.Split(':')[0]}";
    }

    /// <summary>A declaration before and after an edit.</summary>
    private sealed record Versions(Declared? Old, Declared New)
    {
        public string Name => NameOf(New.Name);

        public IEnumerable<string> NewAxioms => New.Axioms.Except(Old?.Axioms ?? []);

        public IEnumerable<string> NewSorries => New.Sorries.Except(Old?.Sorries ?? []);
    }
}
