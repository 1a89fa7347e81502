using DiffPlex.Renderer;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Taking a result back into one's own project.</summary>
public static class Tidying
{
    /// <summary>A unified diff from an input to its shortened text.</summary>
    public static string Diff(ProofInput input, string shortened) =>
        UnidiffRenderer.GenerateUnidiff(
            SourceText.Read(input.Path).Text,
            shortened,
            $"a/{input.File}",
            $"b/{input.File}",
            ignoreWhitespace: false
        );

    /// <summary>Overwrites an input with its shortened text. The old text is first saved under <c>texts/</c> in the output folder.</summary>
    public static void Apply(ProofInput input, string shortened, string outFolder)
    {
        var source = SourceText.Read(input.Path);
        AtomicFile.WriteBytes(Path.Combine(outFolder, RowWriter.StoredName(source)), source.Bytes);
        var path = File.ResolveLinkTarget(input.Path, returnFinalTarget: true)?.FullName ?? input.Path;
        var mode = OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(path);
        AtomicFile.WriteText(path, shortened);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, mode);
        }
    }
}
