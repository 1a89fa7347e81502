namespace LeanPolish.Report;

/// <summary>The output of <c>repro all</c>, of which any part may be absent, or of <c>repro polish</c>.</summary>
internal sealed record RunFolder(Evidence Evidence, IReadOnlyList<ListedEdit> Edits)
{
    private static readonly string[] Parts = ["run.json", "corpora", "audit", "learn"];

    public static RunFolder Read(string root)
    {
        if (!Directory.Exists(root))
        {
            throw new InputException(
                $"{root} is not a folder. Give --run the --out folder of repro all or repro polish."
            );
        }

        var runFile = Path.Combine(root, "run.json");
        var manifest = File.Exists(runFile) ? JsonFile.Read(runFile) : new Row([]);
        var corpora = FindCorpora(root, manifest);
        var originals = corpora.FindAll(corpus => corpus.Variant == "");
        var counts = new Counts();
        var edits = originals
            .SelectMany(corpus => CountCorpus(counts, corpus, Path.Combine(root, "replay", corpus.Name)))
            .ToList();
        CountVariants(counts, corpora);
        CountSharedProblems(counts, originals);
        CountLeakage(counts, Path.Combine(root, "audit", "leakage.json"));
        var evidence = new Evidence(counts, IsRun: true)
        {
            Pools = LearnFolder.CountInto(counts, Path.Combine(root, "learn"), originals),
            Stages = [.. manifest.Items("stages").Select(StageOf)],
        };
        return new(evidence, edits);
    }

    private static Stage StageOf(Row stage) =>
        new(stage.RequiredText("name"), stage.RequiredText("status"), stage.Text("reason"));

    /// <summary>Those that <c>run.json</c> lists, in its order, and then any others that have a folder.</summary>
    private static List<RunCorpus> FindCorpora(string root, Row manifest)
    {
        // A corpus folder mirrors its inputs' folders, which may have any name, so its rows are looked for first.
        var hasRows = RecordFiles.Find(root, "training_pairs").Count > 0;
        var hasParts = Parts.Any(part => Path.Exists(Path.Combine(root, part)));
        if (hasRows || !hasParts)
        {
            return [BareCorpus(root)];
        }

        var folders = RecordFiles
            .Folders(Path.Combine(root, "corpora"))
            .ToDictionary(folder => Path.GetFileName(folder));
        var listed = manifest
            .Items("corpora")
            .DistinctBy(corpus => corpus.RequiredText("name"))
            .Where(corpus => folders.ContainsKey(corpus.Text("name")))
            .Select(corpus => ListedCorpus(corpus, folders[corpus.Text("name")]))
            .ToList();
        var others = folders.Keys.Except(listed.Select(corpus => corpus.Name));
        return [.. listed, .. others.Select(name => new RunCorpus(name, folders[name]))];
    }

    private static RunCorpus ListedCorpus(Row corpus, string folder)
    {
        var variant = corpus.Text("variant");
        var variantOf = variant == "" ? "" : corpus.RequiredText("variant_of");
        return new RunCorpus(corpus.Text("name"), folder, corpus.Text("role"), variant, variantOf);
    }

    /// <summary>The output of <c>repro polish</c>, named after its folder.</summary>
    private static RunCorpus BareCorpus(string root)
    {
        var name = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(root))).Name;
        var corpus = new RunCorpus(name, root);
        if (!corpus.HasRows && corpus.Reports.Count == 0)
        {
            throw new InputException(
                $"{root} holds no run.json, corpora/ or *_report.json. "
                    + "Give --run the --out folder of repro all or repro polish."
            );
        }

        return corpus;
    }

    private static List<ListedEdit> CountCorpus(Counts counts, RunCorpus corpus, string replayFolder)
    {
        var own = counts.Open("corpus", corpus.Name);
        corpus.CountSizes(own);
        corpus.CountSizes(counts.Open("generalization", corpus.Name));
        corpus.CountRounds(counts);
        if (!corpus.HasRows)
        {
            return [];
        }

        var (edits, siblings) = ListedEdit.Read(corpus, replayFolder);
        var origin = $"rows of {corpus.Name}";
        own.SetFromRows(
            origin,
            ("accepted", edits.Count),
            ("edits", edits.Count),
            ("siblings", siblings),
            ("files_edited", edits.DistinctBy(edit => edit.File).Count())
        );
        foreach (var (family, count) in edits.CountBy(edit => edit.Family))
        {
            counts.Open("family", corpus.Name).SetFromRows(origin, (family, count));
        }

        return edits;
    }

    private static void CountVariants(Counts counts, List<RunCorpus> corpora)
    {
        foreach (var rerun in corpora.Where(corpus => corpus.Variant != ""))
        {
            if (rerun.Variant == "linter")
            {
                rerun.CountSizes(counts.Open("linter", rerun.VariantOf));
                continue;
            }

            var full = corpora.Find(corpus => corpus.Name == rerun.VariantOf);
            full?.CountSizes(counts.Open("ablation", rerun.VariantOf, "full"));
            rerun.CountSizes(counts.Open("ablation", rerun.VariantOf, rerun.Variant));
        }
    }

    // Like the paper's comparison of two provers, this keeps only the problems that all compared corpora have.
    private static void CountSharedProblems(Counts counts, List<RunCorpus> corpora)
    {
        var polished =
            from corpus in corpora
            from report in corpus.Reports
            where report.Numbers["failed"] == 0
            select (Corpus: corpus.Name, Report: report);
        var shared = polished.GroupBy(entry => entry.Report.Name).Where(problem => problem.Count() > 1);
        var byCorpora = shared.GroupBy(problem => string.Join('\0', problem.Select(entry => entry.Corpus)));
        var largest = byCorpora.MaxBy(problems => problems.Count());
        if (largest is null)
        {
            return;
        }

        foreach (var (corpus, report) in largest.SelectMany(problem => problem))
        {
            var own = counts.Open("problem", report.Name, corpus);
            var total = counts.Open("shared", corpus);
            own.SetFromRows(
                $"file reports of {corpus}",
                ("saved", report.Numbers["tokens_saved"]),
                ("original", report.Numbers["tokens_original"])
            );
            foreach (var name in own.Leaves)
            {
                total.Set(name, Count.Sum([total[name], own[name]])!);
            }
        }
    }

    private static void CountLeakage(Counts counts, string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        var audit = JsonFile.Read(path);
        if (audit.Fields["overlaps"] is null)
        {
            throw audit.Lacks("overlaps", "a list");
        }

        foreach (var overlap in audit.Items("overlaps"))
        {
            var pair = counts.Open(
                "leakage",
                overlap.RequiredText("level"),
                overlap.RequiredText("train"),
                overlap.RequiredText("heldout")
            );
            pair.SetFromRows(
                "audit/leakage.json",
                ("size_train", overlap.RequiredNumber("size_train")),
                ("size_heldout", overlap.RequiredNumber("size_heldout")),
                ("intersection", overlap.RequiredNumber("intersection"))
            );
        }
    }
}
