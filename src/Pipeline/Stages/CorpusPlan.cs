using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Replay;

namespace LeanPolish.Pipeline;

/// <summary>What this machine has for one corpus: its proofs, its released rows, and a Lean that can check them.</summary>
internal sealed record CorpusPlan(CorpusVariant Corpus, string? ProjectRoot)
{
    /// <summary>Null if they are absent.</summary>
    public CorpusInputs? Inputs { get; private init; }

    /// <summary>The shards, if the corpus is taken as released.</summary>
    public IReadOnlyList<string> Shards { get; private init; } = [];

    /// <summary>Null if there is none, or it lacks the proofs' imports.</summary>
    public Toolchain? Lean { get; private init; }

    /// <summary>Why there is no <see cref="Lean"/>, and how to get it.</summary>
    public (string Reason, string Remedy)? NoLean { get; private init; }

    /// <summary>What the manifest needs and the data folder lacks, and how to get it.</summary>
    public string? Missing { get; private init; }

    /// <summary>Changes with anything about Lean that could change a result.</summary>
    public string LeanStamp { get; private init; } = "";

    public string Name => Corpus.Name;

    public IReadOnlyList<ProofInput> Proofs =>
        Corpus.Variant is null ? Inputs!.Proofs : [.. Inputs!.Proofs.Select(proof => proof with { Corpus = Name })];

    public string LeanName =>
        Corpus.Entry.Lean.Toolchain is { } pin && !ProjectSetup.Satisfies(Lean!.Version, pin)
            ? $"Lean {Lean.Version}, though the manifest pins {pin}"
            : $"Lean {Lean!.Version}";

    /// <summary>The plans of an entry and its variants.</summary>
    public static async Task<IEnumerable<CorpusPlan>> OfAsync(
        RunRequest run,
        CorpusEntry entry,
        CancellationToken cancel
    )
    {
        var manifest = run.Manifest;
        var plan = new CorpusPlan(
            new(entry, null),
            run.ProjectRoot ?? (entry.Lean.Project is { } project ? manifest.PathOf(project) : null)
        );
        var absent = CorpusInputs.Absence(manifest, entry);
        try
        {
            plan = absent is null
                ? plan with
                {
                    Inputs = CorpusInputs.Find(manifest, entry, run.Options.Limit, run.Tables),
                }
                : plan;
            plan = plan with
            {
                Missing =
                    absent is null || entry.Unavailable is not null
                        ? null
                        : Lack(
                            manifest,
                            absent,
                            manifest.File.Download.Any(download => Fetcher.Feeds(manifest, download, entry))
                        ),
            };
        }
        catch (InputException error)
        {
            plan = plan with { Missing = error.Message };
        }

        plan = plan.Inputs is null ? plan : await plan.WithLeanAsync(manifest, cancel);
        return CorpusVariant
            .Of(entry)
            .Select(corpus =>
                corpus.Variant is null ? plan.WithShards(run, absent is not null) : plan with { Corpus = corpus }
            );
    }

    private static string Lack(Manifest manifest, string path, bool fetchable) =>
        $"{path} does not exist. {(fetchable ? $"Run `repro fetch {manifest.Name}`." : $"Check the path in {manifest.Name}.")}";

    private CorpusPlan WithShards(RunRequest run, bool inputsAbsent)
    {
        var entry = Corpus.Entry;
        var shards = entry.Shards.Select(shard => run.Manifest.PathOf(entry.PlaceOf(shard))).ToList();
        var asked = shards is not [] && (run.Options.Released || entry.Source == CorpusSource.Release);
        return shards.Find(shard => !File.Exists(shard)) is { } absent
                ? this with
                {
                    Missing = asked ? Lack(run.Manifest, absent, run.Manifest.File.Release is not null) : Missing,
                }
            : asked || (inputsAbsent && entry.Unavailable is not null)
                ? this with
                {
                    Shards = shards,
                    Missing = inputsAbsent ? null : Missing,
                }
            : this;
    }

    private async Task<CorpusPlan> WithLeanAsync(Manifest manifest, CancellationToken cancel)
    {
        var setup = $"Run `repro setup {manifest.Name}`, or name a Lake project that has it with --project-root.";
        if (
            Corpus.Entry.Lean.Project is { } project
            && ProjectRoot == manifest.PathOf(project)
            && !LakeProject.IsRoot(ProjectRoot)
        )
        {
            return this with
            {
                NoLean = ($"there is no Lake project in {project}", $"A pinned Lean is needed. {setup}"),
            };
        }

        Toolchain lean;
        try
        {
            lean = await Toolchain.FindAsync(ProjectRoot, Inputs!.Proofs[0].Path, cancel);
        }
        catch (MissingToolException error)
        {
            return this with { NoLean = ("no working Lean was found", error.Message) };
        }

        // A few proofs with a bad import fail on their own, and the rest go on.
        var lacking = Inputs.Headers.Select(header => lean.MissingImports(header).FirstOrDefault()).ToList();
        if (!lacking.Contains(null))
        {
            return this with { NoLean = ($"Lean cannot import {lacking[0]}", $"{lacking[0]} is needed. {setup}") };
        }

        var options = new InstalledLean(lean, new()).ModuleAt(Inputs.Proofs[0].Path);
        return this with
        {
            Lean = lean,
            LeanStamp = Sha256.OfParts([
                .. Inputs.Headers.Select(lean.StampFor),
                options.Name,
                .. options.Options.Select(option => $"{option}"),
            ]),
        };
    }
}
