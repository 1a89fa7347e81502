namespace LeanPolish.Pipeline;

/// <summary>
/// What a manifest needs before it can run: the work behind <c>repro setup</c> and <c>repro doctor</c>.
/// </summary>
internal static class Preparation
{
    /// <summary>The Lake projects that the chosen corpora pin.</summary>
    public static List<ProjectSetup> Projects(RunOptions options)
    {
        var manifest = new ManifestSource(options).Read();
        var pins = manifest.File.Samples is null
            ? new Choice(options.Only, manifest).CorporaOf(manifest).ConvertAll(corpus => corpus.Lean)
            : [manifest.File.Lean];
        var projects = pins.Where(lean => lean.Toolchain is not null)
            .Select(lean => new ProjectSetup(manifest.PathOf(lean.Project ?? "."), lean.Toolchain!, lean.Mathlib)
            {
                MathlibUrl = lean.MathlibUrl,
            })
            .Distinct()
            .ToList();
        if (projects is [])
        {
            throw new InputException($"{manifest.Name} pins no Lean. Set `toolchain` under [lean].");
        }

        var clash = projects.GroupBy(project => project.Folder).FirstOrDefault(folder => folder.Count() > 1);
        if (clash is not null)
        {
            throw new InputException(
                $"{manifest.Name} pins two versions for {clash.Key}. Give each its own `project`."
            );
        }

        return projects;
    }

    /// <summary>What the machine has, and what each corpus still lacks.</summary>
    public static async Task<List<Diagnosis>> ExamineAsync(RunOptions options, CancellationToken cancel)
    {
        using var scratch = new ScratchFolder();
        var manifest = new ManifestSource(options).ReadAside(scratch.Path);
        var run = new RunRequest(manifest, options with { Out = scratch.Path });

        var near = Directory.Exists(manifest.Data) ? manifest.Data : ".";
        var programs = await Checkup.RunAsync(options.ProjectRoot, near, options.Say, cancel);
        List<Diagnosis> findings = [Machine(), .. programs];
        foreach (var entry in manifest.File.Corpus)
        {
            var plans = await CorpusPlan.OfAsync(run, entry, cancel);
            findings.Add(DiagnosisOf(manifest, plans.First()));
        }

        return findings;
    }

    public static async Task<List<Diagnosis>> SelfTestAsync(RunOptions options, CancellationToken cancel)
    {
        var toolchain = await Toolchain.FindAsync(options.ProjectRoot, ".", cancel);
        var limits = await Sandbox.AroundAsync(new(), options.Say, cancel);
        return await SelfTest.RunAsync(new(toolchain, limits, options.Say), cancel);
    }

    private static Diagnosis Machine()
    {
        var gibibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 30;
        var detail =
            $"{Environment.ProcessorCount} cores, {gibibytes} GiB: {RunOptions.DefaultWorkers} workers by default";
        return new Diagnosis("machine", Health.Found, detail);
    }

    private static Diagnosis DiagnosisOf(Manifest manifest, CorpusPlan plan)
    {
        var name = $"corpus {plan.Name}";
        if (plan.Missing is not null)
        {
            return new Diagnosis(name, Health.Missing, "its inputs are absent or not as expected", plan.Missing);
        }

        if (plan.Inputs is null)
        {
            var remedy = $"Put its proofs in {manifest.PathOf(plan.Entry.Path)}.";
            return new Diagnosis(name, Health.Optional, plan.Entry.Unavailable ?? "its proofs are absent", remedy);
        }

        var files = $"{plan.Inputs.Proofs.Count} files";
        return plan.NoLean is null
            ? new Diagnosis(name, Health.Found, $"{files}, {plan.LeanName}")
            : new Diagnosis(name, Health.Missing, $"{files}, but {plan.NoLean.Reason}", plan.NoLean.Remedy);
    }
}
