using LeanPolish.Curate;

namespace LeanPolish.Pipeline;

/// <summary>What this machine has for a manifest's samples, and what their stages share.</summary>
internal sealed class SamplePlan(RunRequest run, SampleSettings settings)
{
    public string Path { get; } = run.Manifest.PathOf(settings.Path);

    public List<string> Statements { get; } = [.. settings.Statements.Select(run.Manifest.PathOf)];

    public List<RowSource> Heldout { get; } =
    [.. settings.Heldout.Select(run.Manifest.PathOf).SelectMany(RowSource.Parse)];

    /// <summary>Null if there is none.</summary>
    public Toolchain? Lean { get; private set; }

    public LeanLack? NoLean { get; private set; }

    /// <summary>Changes with Lean, and with Mathlib.</summary>
    public string LeanStamp => Lean!.StampFor(SourceText.From("import Mathlib"));

    /// <summary>What the manifest names and is not there.</summary>
    public IEnumerable<string> Missing =>
        from path in Inputs
        where !System.IO.Path.Exists(path)
        select $"{path} does not exist. Check the path in {run.Manifest.Name}.";

    public IEnumerable<string> Inputs => Statements.Concat(Heldout.Select(source => source.Path)).Prepend(Path);

    public ReplayOptions Judging => run.Judging(ProjectRoot, run.Manifest.File.Lean, run.Manifest.File.Polish);

    public TheoremOptions Tables =>
        new()
        {
            Header = settings.Header,
            StatementColumn = settings.StatementColumn,
            ProofColumn = settings.CodeColumn,
            IdColumn = settings.IdColumn,
        };

    /// <summary>
    /// It is always named, since later stages read tables in the run's folder, which may lie anywhere.
    /// </summary>
    private string ProjectRoot =>
        run.ProjectRoot
        ?? (run.Manifest.File.Lean.Project is { } pinned ? run.Manifest.PathOf(pinned) : null)
        ?? LakeProject.WorkspaceAbove(Path)
        ?? System.IO.Path.GetDirectoryName(Path)!;

    public static string HashOf(string path) => File.Exists(path) ? Sha256.OfFile(path) : FolderContent.Hash(path);

    public async Task FindLeanAsync(CancellationToken cancel)
    {
        try
        {
            Lean = await Toolchain.FindAsync(Directory.Exists(ProjectRoot) ? ProjectRoot : null, Path, cancel);
        }
        catch (MissingToolException error)
        {
            NoLean = new("no working Lean was found", error.Message);
        }

        if (!Directory.Exists(ProjectRoot))
        {
            (Lean, NoLean) = (null, new($"{ProjectRoot} is not there", $"Run `repro setup {run.Manifest.Name}`."));
        }
    }

    public List<Stage> Stages()
    {
        var verify = new VerifySamples(run, this);
        var vet = new VetSamples(run, this, verify);
        var select = new SelectSamples(run, this, vet);
        var polish = new PolishSamples(run, this, select);
        var reverify = new ReverifySamples(run, this, polish);
        return [verify, vet, select, polish, reverify, new ReleaseSamples(run, this, reverify)];
    }

    /// <summary>The recipe for a table of samples. Selection and the release must agree on it.</summary>
    public CurateOptions Curating(string table, string folder)
    {
        var (curate, audit) = (run.Manifest.File.Curate, run.Manifest.File.Audit);
        return new([new("samples", table)], Heldout, folder)
        {
            Findings = [System.IO.Path.Combine(run.Out, "vet")],
            RequirePass = true,
            OneProofEach = true,
            DropLevels = curate.DropLevels,
            NearThreshold = audit.NearThreshold,
            AllowUnread = audit.AllowUnread,
            Seed = curate.Seed,
            Details = curate.Details,
        };
    }
}
