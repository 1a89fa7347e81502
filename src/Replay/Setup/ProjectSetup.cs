using CliWrap;

namespace LeanPolish.Replay;

/// <summary>A Lake project that exists only to pin Lean and Mathlib.</summary>
/// <param name="Folder">Where it goes.</param>
/// <param name="Toolchain">As elan names it, such as <c>leanprover/lean4:v4.21.0</c>.</param>
/// <param name="Mathlib">A commit or a tag, if Mathlib is wanted.</param>
internal sealed record ProjectSetup(string Folder, string Toolchain, string? Mathlib)
{
    private const string OfficialMathlib = "https://github.com/leanprover-community/mathlib4";

    /// <summary>The repository of a fork of Mathlib; null for Mathlib's own.</summary>
    public string? MathlibUrl { get; init; }

    /// <summary>
    /// Each can be run again. Under elan, the first installs the toolchain. Nobody caches a fork, so that is built.
    /// </summary>
    public IReadOnlyList<string> Commands =>
        (Mathlib, MathlibUrl) switch
        {
            (null, _) => [Update],
            (_, null) => [Update, "lake exe cache get"],
            _ => [Update, "lake build Mathlib"],
        };

    /// <summary>
    /// Newer versions of Lake would take on Mathlib's toolchain. Older ones neither do so nor know the flag.
    /// </summary>
    private string Update =>
        Version.TryParse(Toolchain.Split(':')[^1].TrimStart('v').Split('-')[0], out var version)
        && version < new Version(4, 14)
            ? "lake update"
            : "lake update --keep-toolchain";

    private string Lakefile =>
        "name = \"proofs\"\n"
        + (
            Mathlib is null
                ? ""
                : $"""

                    [[require]]
                    name = "mathlib"
                    git = "{MathlibUrl ?? OfficialMathlib}"
                    rev = "{Mathlib}"

                    """
        );

    /// <summary>Whether Lean of this version is the one that an elan toolchain names.</summary>
    public static bool Satisfies(string version, string toolchain) =>
        toolchain.Split(':')[^1].TrimStart('v') == version;

    /// <exception cref="InputException">The folder already holds another project.</exception>
    /// <exception cref="MissingToolException">The toolchain cannot be had, or a command failed.</exception>
    public async Task RunAsync(Action<string> say, CancellationToken cancel)
    {
        RefuseAnotherProject("lean-toolchain", Toolchain);
        RefuseAnotherProject("lakefile.toml", Lakefile);
        RefuseAnotherProject("lakefile.lean", expected: null);
        var lake = await FindLakeAsync(cancel);

        AtomicFile.WriteText(Path.Combine(Folder, "lean-toolchain"), Toolchain + "\n");
        AtomicFile.WriteText(Path.Combine(Folder, "lakefile.toml"), Lakefile);
        foreach (var command in Commands)
        {
            await RunAsync(lake, command, say, cancel);
        }
    }

    private void RefuseAnotherProject(string name, string? expected)
    {
        var path = Path.Combine(Folder, name);
        if (File.Exists(path) && TextFile.Read(path).Trim() != expected?.Trim())
        {
            throw new InputException(
                $"{path} belongs to another project, and would be replaced. Move it away, or use that project as it is."
            );
        }
    }

    private async Task<string> FindLakeAsync(CancellationToken cancel)
    {
        var lake = Programs.OnPath("lake");
        var isPinned =
            lake is not null && (Programs.OnPath("elan") is not null || await IsPinnedLeanOnPathAsync(cancel));
        return isPinned
            ? lake!
            : throw new MissingToolException(
                $"{Toolchain} is needed, and `elan` is not on PATH to get it. {Replay.Toolchain.HowToInstall}"
            );
    }

    private async Task<bool> IsPinnedLeanOnPathAsync(CancellationToken cancel)
    {
        var onPath = await Replay.Toolchain.FindAsync(projectRoot: null, Path.GetPathRoot(Folder)!, cancel);
        return Satisfies(onPath.Version, Toolchain);
    }

    private async Task RunAsync(string lake, string command, Action<string> say, CancellationToken cancel)
    {
        say($"In {Folder}: {command}");
        var result = await Cli.Wrap(lake)
            .WithArguments(command.Split(' ')[1..])
            .WithWorkingDirectory(Folder)
            .WithValidation(CommandResultValidation.None)
            .WithStandardOutputPipe(PipeTarget.ToDelegate(say))
            .WithStandardErrorPipe(PipeTarget.ToDelegate(say))
            .ExecuteAsync(cancel);
        if (!result.IsSuccess)
        {
            throw new MissingToolException(
                $"`{command}` failed in {Folder}. Mend what it reports above, and run this again."
            );
        }
    }
}
