using System.Globalization;
using Tomlyn.Model;

namespace LeanPolish.Replay;

/// <summary>A table of a lakefile: the package, a library or a program.</summary>
internal sealed class LakeTarget(TomlTable table)
{
    public string SourceFolder => Setting<string>("srcDir") ?? "";

    /// <summary>Of a package: its libraries, then its programs.</summary>
    public IEnumerable<LakeTarget> Targets =>
        List<TomlTable>("lean_lib").Concat(List<TomlTable>("lean_exe")).Select(target => new LakeTarget(target));

    public IEnumerable<KeyValuePair<string, string>> Options
    {
        get
        {
            var arguments = List<string>("moreLeanArgs").Concat(List<string>("weakLeanArgs"));
            var defined =
                from argument in arguments
                let parts = argument.Split('=', 2)
                where argument.StartsWith("-D", StringComparison.Ordinal) && parts.Length == 2
                select KeyValuePair.Create(parts[0][2..], parts[1]);
            return Flatten("", Setting<object>("leanOptions")).Concat(defined);
        }
    }

    /// <summary>Whether a module is one of its roots, lies below one, or is named by a glob.</summary>
    public bool Holds(string module)
    {
        var root = Setting<string>("root");
        if (root is not null)
        {
            return module == root;
        }

        var roots = table.ContainsKey("roots") ? List<string>("roots") : List<string>("name");
        var globs = List<string>("globs").Select(glob => glob.TrimEnd('+', '*').TrimEnd('.'));
        return roots.Concat(globs).Any(prefix => $"{module}.".StartsWith($"{prefix}.", StringComparison.Ordinal));
    }

    private static IEnumerable<KeyValuePair<string, string>> Flatten(string name, object? value) =>
        value switch
        {
            null => [],
            TomlTable table => table.SelectMany(entry => Flatten($"{name}.{entry.Key}".TrimStart('.'), entry.Value)),
            IEnumerable<object> list => list.OfType<TomlTable>()
                .SelectMany(option => Flatten($"{option["name"]}", option["value"])),
            bool flag => [new(name, flag ? "true" : "false")],
            _ => [new(name, Convert.ToString(value, CultureInfo.InvariantCulture)!)],
        };

    private T? Setting<T>(string key)
        where T : class => table.TryGetValue(key, out var value) ? value as T : null;

    /// <summary>Lake takes a single value for a list of one.</summary>
    private IEnumerable<T> List<T>(string key)
        where T : class =>
        Setting<T>(key) is { } single ? [single] : Setting<IEnumerable<object>>(key)?.OfType<T>() ?? [];
}
