using CliWrap;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>A Lake project that exists only to pin Lean and Mathlib.</summary>
/// <param name="Folder">Where it goes.</param>
/// <param name="Toolchain">As elan names it, such as <c>leanprover/lean4:v4.21.0</c>.</param>
/// <param name="Mathlib">A commit or a tag, if Mathlib is wanted.</param>
public sealed record ProjectSetup(string Folder, string Toolchain, string? Mathlib)
{
    /// <summary>Each can be run again. Under elan, the first installs the toolchain.</summary>
    public IReadOnlyList<string> Commands => Mathlib is null ? ["lake update"] : ["lake update", "lake exe cache get"];

    private string Lakefile =>
        "name = \"proofs\"\n"
        + (
            Mathlib is null
                ? ""
                : $"""

                    [[require]]
                    name = "mathlib"
                    git = "https://github.com/leanprover-community/mathlib4"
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
        (string Name, string? Text)[] files =
        [
            ("lean-toolchain", Toolchain + "\n"),
            ("lakefile.toml", Lakefile),
            ("lakefile.lean", null),
        ];
        foreach (
            var (path, text) in files
                .Select(file => (Path: Path.Combine(Folder, file.Name), file.Text))
                .Where(file => File.Exists(file.Path))
        )
        {
            if (TextFile.Read(path).Trim() != text?.Trim())
            {
                throw new InputException(
                    $"{path} belongs to another project, and would be replaced. Move it away, or use that project as it is."
                );
            }
        }

        var lake = Programs.OnPath("lake");
        if (lake is null || (Programs.OnPath("elan") is null && !await IsPinnedLeanOnPathAsync(cancel)))
        {
            throw new MissingToolException(
                $"{Toolchain} is needed, and `elan` is not on PATH to get it. {Replay.Toolchain.HowToInstall}"
            );
        }

        foreach (var (name, text) in files.Where(file => file.Text is not null))
        {
            AtomicFile.WriteText(Path.Combine(Folder, name), text!);
        }

        foreach (var command in Commands)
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

    private async Task<bool> IsPinnedLeanOnPathAsync(CancellationToken cancel) =>
        Satisfies(
            (await Replay.Toolchain.FindAsync(projectRoot: null, Path.GetPathRoot(Folder)!, cancel)).Version,
            Toolchain
        );
}
