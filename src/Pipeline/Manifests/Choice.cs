namespace LeanPolish.Pipeline;

/// <summary>
/// What <c>--only</c> picks. Kinds of stage and corpora narrow each other; a stage's full name picks just that stage.
/// </summary>
internal sealed class Choice
{
    private static readonly string[] OfCorpus = ["polish", "replay", "vet"];
    private static readonly string[] Kinds =
    [
        .. OfCorpus,
        "verify",
        "select",
        "reverify",
        "audit",
        "curate",
        "learn",
        "report",
    ];

    private readonly List<string> kinds;
    private readonly List<string> corpora;
    private readonly List<string> stages;

    public Choice(IEnumerable<string> only, Manifest manifest)
    {
        var words = only.SelectMany(word => word.Split(',', StringSplitOptions.TrimEntries)).ToList();
        RequireKnown(words, manifest);

        kinds = words.FindAll(Kinds.Contains);
        stages = words.FindAll(word => word.Contains(':'));
        corpora = [.. words.Except(kinds).Except(stages)];
    }

    /// <summary>A corpus's name stands for its variants too.</summary>
    public bool Picks(string kind, CorpusVariant? corpus)
    {
        if (stages.Contains($"{kind}:{corpus?.Name}"))
        {
            return true;
        }

        var namesOnlyStages = stages.Count > 0 && kinds is [] && corpora is [];
        var picksKind = kinds is [] || kinds.Contains(kind);
        var picksCorpus =
            corpora is [] || corpus is null || corpora.Contains(corpus.Name) || corpora.Contains(corpus.Entry.Name);
        return !namesOnlyStages && picksKind && picksCorpus;
    }

    /// <summary>The entries of which some stage is picked.</summary>
    public List<CorpusEntry> CorporaOf(Manifest manifest)
    {
        var picked = manifest.File.Corpus.Where(Picks).ToList();
        return picked.Count > 0 ? picked : throw new InputException("--only picks no corpus. Name one.");
    }

    private static void RequireKnown(List<string> words, Manifest manifest)
    {
        var names = manifest.Corpora.Select(corpus => corpus.Name).ToList();
        var stageNames = OfCorpus.SelectMany(kind => names.Select(name => $"{kind}:{name}"));
        List<string> known = [.. Kinds, .. names, .. stageNames];

        var unknown = words.Except(known).FirstOrDefault();
        if (unknown is not null)
        {
            throw new InputException(
                $"--only names '{unknown}', which is no stage and no corpus of {manifest.Name}. "
                    + $"The nearest is '{ManifestKeys.Nearest(unknown, known)}'."
            );
        }
    }

    private bool Picks(CorpusEntry entry) =>
        CorpusVariant.Of(entry).Any(corpus => OfCorpus.Any(kind => Picks(kind, corpus)));
}
