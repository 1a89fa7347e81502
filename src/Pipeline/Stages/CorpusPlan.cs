namespace LeanPolish.Pipeline;

/// <summary>Why a corpus has no Lean that can check it, and how to get one.</summary>
internal sealed record LeanLack(string Reason, string Remedy);

/// <summary>
/// What this machine has for one corpus: its proofs, its released rows, and a Lean that can check them.
/// </summary>
internal sealed record CorpusPlan(CorpusVariant Variant, string? ProjectRoot)
{
    /// <summary>Null if they are absent.</summary>
    public CorpusInputs? Inputs { get; private init; }

    /// <summary>The shards, if the corpus is taken as released.</summary>
    public IReadOnlyList<string> Shards { get; private init; } = [];

    /// <summary>Null if there is none, or it lacks the proofs' imports.</summary>
    public Toolchain? Lean { get; private init; }

    /// <summary>Why there is no <see cref="Lean"/>, and how to get it.</summary>
    public LeanLack? NoLean { get; private init; }

    /// <summary>What the manifest needs and the data folder lacks, and how to get it.</summary>
    public string? Missing { get; private init; }

    /// <summary>Changes with anything about Lean that could change a result.</summary>
    public string LeanStamp { get; private init; } = "";

    public string Name => Variant.Name;

    public CorpusEntry Entry => Variant.Entry;

    public bool IsReleased => Shards.Count > 0;

    /// <summary>The proofs, under this variant's name.</summary>
    public IReadOnlyList<ProofInput> Proofs =>
        Variant.IsMain ? Inputs!.Proofs : [.. Inputs!.Proofs.Select(proof => proof with { Corpus = Name })];

    public string LeanName
    {
        get
        {
            var pin = Entry.Lean.Toolchain;
            var asPinned = pin is null || ProjectSetup.Satisfies(Lean!.Version, pin);
            return asPinned ? $"Lean {Lean!.Version}" : $"Lean {Lean!.Version}, though the manifest pins {pin}";
        }
    }

    /// <summary>The plans of an entry and its variants.</summary>
    public static async Task<IEnumerable<CorpusPlan>> OfAsync(
        RunRequest run,
        CorpusEntry entry,
        CancellationToken cancel
    )
    {
        var pinned = entry.Lean.Project is null ? null : run.Manifest.PathOf(entry.Lean.Project);
        var plan = new CorpusPlan(new CorpusVariant(entry, null), run.ProjectRoot ?? pinned).WithInputs(run);
        if (plan.Inputs is not null)
        {
            plan = await plan.WithLeanAsync(run.Manifest, cancel);
        }

        // Only the main corpus was released.
        return CorpusVariant
            .Of(entry)
            .Select(variant => variant.IsMain ? plan.WithShards(run) : plan with { Variant = variant });
    }

    private static string Lack(Manifest manifest, string path, bool fetchable)
    {
        var remedy = fetchable ? $"Run `repro fetch {manifest.Name}`." : $"Check the path in {manifest.Name}.";
        return $"{path} does not exist. {remedy}";
    }

    private CorpusPlan WithInputs(RunRequest run)
    {
        var manifest = run.Manifest;
        if (CorpusInputs.Absence(manifest, Entry) is { } absent)
        {
            var fetchable = manifest.File.Download.Any(download => Fetcher.Feeds(manifest, download, Entry));
            return Entry.Unavailable is null ? this with { Missing = Lack(manifest, absent, fetchable) } : this;
        }

        try
        {
            return this with { Inputs = CorpusInputs.Find(manifest, Entry, run.Options.Limit, run.Tables) };
        }
        catch (InputException error)
        {
            return this with { Missing = error.Message };
        }
    }

    /// <summary>
    /// The shards stand in if the caller or the manifest asks for them, or the proofs are not to be had.
    /// </summary>
    private CorpusPlan WithShards(RunRequest run)
    {
        var manifest = run.Manifest;
        var shards = Entry.Shards.Select(shard => manifest.PathOf(Entry.PlaceOf(shard))).ToList();
        var asked = shards.Count > 0 && (run.Options.Released || Entry.Source == CorpusSource.Release);

        var absentShard = shards.Find(shard => !File.Exists(shard));
        if (absentShard is not null)
        {
            var fetchable = manifest.File.Release is not null;
            return asked ? this with { Missing = Lack(manifest, absentShard, fetchable) } : this;
        }

        var inputsAbsent = CorpusInputs.Absence(manifest, Entry) is not null;
        var unobtainable = inputsAbsent && Entry.Unavailable is not null;
        if (!asked && !unobtainable)
        {
            return this;
        }

        return this with
        {
            Shards = shards,
            Missing = inputsAbsent ? null : Missing,
        };
    }

    private async Task<CorpusPlan> WithLeanAsync(Manifest manifest, CancellationToken cancel)
    {
        var setup = $"Run `repro setup {manifest.Name}`, or name a Lake project that has it with --project-root.";
        var project = Entry.Lean.Project;
        var usesPinnedProject = project is not null && ProjectRoot == manifest.PathOf(project);
        if (usesPinnedProject && !LakeProject.IsRoot(ProjectRoot!))
        {
            return Lacking($"there is no Lake project in {project}", $"A pinned Lean is needed. {setup}");
        }

        Toolchain lean;
        try
        {
            lean = await Toolchain.FindAsync(ProjectRoot, Inputs!.Proofs[0].Path, cancel);
        }
        catch (MissingToolException error)
        {
            return Lacking("no working Lean was found", error.Message);
        }

        // A few proofs with a bad import fail on their own, and the rest go on.
        var lacking = Inputs.Headers.Select(header => lean.MissingImports(header).FirstOrDefault()).ToList();
        if (lacking.TrueForAll(module => module is not null))
        {
            return Lacking($"Lean cannot import {lacking[0]}", $"{lacking[0]} is needed. {setup}");
        }

        return this with
        {
            Lean = lean,
            LeanStamp = StampOf(lean, Inputs),
        };
    }

    private CorpusPlan Lacking(string reason, string remedy) => this with { NoLean = new LeanLack(reason, remedy) };

    private static string StampOf(Toolchain lean, CorpusInputs inputs)
    {
        var module = new InstalledLean(lean, new LeanLimits()).ModuleAt(inputs.Proofs[0].Path);
        var imports = inputs.Headers.Select(lean.StampFor);
        var options = module.Options.Select(option => $"{option}");
        return Sha256.OfParts([.. imports, module.Name, .. options]);
    }
}
