using DiffPlex.Renderer;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>A file that got its old text back, because a module did not build with the new one.</summary>
/// <param name="File">The file, as rows name it.</param>
/// <param name="Module">The module that failed.</param>
/// <param name="Error">Its first error.</param>
public sealed record PutBack(string File, string Module, string Error);

/// <summary>Taking a result back into one's own project.</summary>
public static class Tidying
{
    /// <summary>A unified diff from an input to its shortened text.</summary>
    public static string Diff(ProofInput input, string shortened)
    {
        var original = SourceText.Read(input.Path).Text;
        return UnidiffRenderer.GenerateUnidiff(
            original,
            shortened,
            $"a/{input.File}",
            $"b/{input.File}",
            ignoreWhitespace: false
        );
    }

    /// <summary>Overwrites an input with its shortened text. The old text is first saved under <c>texts/</c> in the output folder.</summary>
    public static void Apply(ProofInput input, string shortened, string outFolder)
    {
        Save(input, outFolder);
        Overwrite(input, shortened);
    }

    /// <summary>
    /// As <see cref="Apply"/> for each input. In a Lake project, it then builds the changed modules and all that
    /// import them, and puts back the files that make one fail.
    /// </summary>
    public static async Task<IReadOnlyList<PutBack>> ApplyAndBuildAsync(
        IEnumerable<(ProofInput Input, string Shortened)> results,
        string outFolder,
        PolishExecution execution,
        CancellationToken cancel
    )
    {
        var putBack = new List<PutBack>();
        var changes = results
            .Select(result => new FileChange(result.Input, Save(result.Input, outFolder), result.Shortened))
            .ToList();
        foreach (
            var project in changes.GroupBy(change =>
                execution.ProjectRoot ?? LakeProject.WorkspaceAbove(change.Input.Path)
            )
        )
        {
            if (project.Key is not null && LakeProject.IsRoot(project.Key))
            {
                var toolchain = await Toolchain.FindAsync(project.Key, project.Key, cancel);
                var build = new GuardedBuild(new(toolchain), [.. project], execution.Say);
                putBack.AddRange(await build.RunAsync(cancel));
                continue;
            }

            foreach (var change in project)
            {
                Overwrite(change.Input, change.After);
            }
        }

        return putBack;
    }

    internal static void Overwrite(ProofInput input, string text)
    {
        var path = File.ResolveLinkTarget(input.Path, returnFinalTarget: true)?.FullName ?? input.Path;
        var mode = OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(path);
        AtomicFile.WriteText(path, text);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, mode);
        }
    }

    /// <returns>The text that was saved.</returns>
    private static string Save(ProofInput input, string outFolder)
    {
        var source = SourceText.Read(input.Path);
        AtomicFile.WriteBytes(Path.Combine(outFolder, RowWriter.StoredName(source)), source.Bytes);
        return source.Text;
    }
}
