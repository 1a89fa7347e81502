using System.Runtime.Versioning;

namespace LeanPolish.Engine.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class FreshCheckSpecs
{
    private const int Files = 6;

    [SavedImportsFact]
    public async Task Saved_imports_serve_the_later_files_and_refuse_what_is_false()
    {
        using var scratch = new Scratch();
        var guard = $"case \"$*\" in *--incr-load*) echo loaded >>'{scratch.PathOf("log")}';; esac";
        var lean = await RealLean.GuardedAsync("logs-loading", guard);

        var objections = await ObjectionsAsync(lean);

        Assert.Equal([false, false, false, false, false, true], objections.Select(objection => objection is not null));
        Assert.Equal(3, File.ReadAllLines(scratch.PathOf("log")).Length);
    }

    [SavedImportsFact]
    public async Task Saved_imports_that_do_not_load_change_no_outcome()
    {
        var lean = await RealLean.GuardedAsync("cannot-load", "case \"$*\" in *--incr-load*) kill -SEGV $$;; esac");

        var objections = await ObjectionsAsync(lean);

        Assert.All(objections[..^1], Assert.Null);
        Assert.Contains("is false", objections[^1]!.Error, StringComparison.Ordinal);
    }

    /// <summary>Of files with the same import, of which only the last is false.</summary>
    private static async Task<List<Objection?>> ObjectionsAsync(InstalledLean lean)
    {
        using var imports = new SavedImports(lean);
        var check = new FreshCheck(lean, new("Case", []), faults: null, TimeSpan.FromMinutes(5)) { Imports = imports };

        var objections = new List<Objection?>();
        for (var number = 1; number <= Files; number++)
        {
            var text = SourceText.From($"import Init\ntheorem t : {number} < {Files} := by decide\n");
            objections.Add(await check.ObjectionAsync(text, [], default));
        }

        return objections;
    }
}
