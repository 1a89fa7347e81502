namespace LeanPolish.Core;

/// <summary>How paths lie relative to each other.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Folders
{
    /// <summary>Whether a path is the folder or lies below it.</summary>
    public static bool Contains(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    /// <summary>The deepest folder that is, or holds, each of these files and folders.</summary>
    public static string CommonAncestor(IReadOnlyList<string> paths)
    {
        var folder = Path.GetFullPath(paths[0]);
        while (
            Path.GetDirectoryName(folder) is { } parent
            && !(Directory.Exists(folder) && paths.All(path => Contains(folder, path)))
        )
        {
            folder = parent;
        }

        return folder;
    }

    /// <summary>The files of this relative name beside a file and in the folders above it, nearest first.</summary>
    public static IEnumerable<string> FindAbove(string file, string name)
    {
        for (
            var folder = Path.GetDirectoryName(Path.GetFullPath(file));
            folder is not null;
            folder = Path.GetDirectoryName(folder)
        )
        {
            if (Path.Combine(folder, name.Replace('\\', '/')) is var path && File.Exists(path))
            {
                yield return path;
            }
        }
    }

    /// <summary>A relative path as records hold it, with forward slashes.</summary>
    public static string Relative(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
}
