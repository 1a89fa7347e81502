namespace LeanPolish.Core;

/// <summary>How paths lie relative to each other.</summary>
internal static class Folders
{
    /// <summary>Whether a path is the folder or lies below it.</summary>
    public static bool Contains(string folder, string path)
    {
        var relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <summary>Whether a name that was read from a file stays below the folder that it starts from.</summary>
    public static bool StaysInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");

    /// <summary>The deepest folder that is, or holds, each of these files and folders.</summary>
    public static string CommonAncestor(IReadOnlyList<string> paths)
    {
        bool HoldsAll(string folder) => Directory.Exists(folder) && paths.All(path => Contains(folder, path));

        var upwards = SelfAndAbove(Path.GetFullPath(paths[0])).ToList();
        return upwards.Find(HoldsAll) ?? upwards[^1];
    }

    /// <summary>The files of this relative name beside a file and in the folders above it, nearest first.</summary>
    public static IEnumerable<string> FindAbove(string file, string name)
    {
        var folders = SelfAndAbove(Path.GetFullPath(file)).Skip(1);
        return folders.Select(folder => Path.Combine(folder, name.Replace('\\', '/'))).Where(File.Exists);
    }

    /// <summary>A relative path as records hold it, with forward slashes.</summary>
    public static string Relative(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    public static IEnumerable<string> SelfAndAbove(string path)
    {
        for (var next = path; next is not null; next = Path.GetDirectoryName(next))
        {
            yield return next;
        }
    }
}
