using System.Runtime.Versioning;

namespace LeanPolish.Replay.Tests;

/// <summary>Starting from saved imports must change nothing of what plain Lean says.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SavedImportsSpecs
{
    private const string Imports = "/- Ünïcode. -/\r\nimport Std.Data.HashMap\n";
    private const string True = Imports + "theorem t : (∅ : Std.HashMap Nat Nat).size = 0 := by simp\n";
    private const string Unbound = Imports + "theorem t : n + 0 = (n : Nat) := rfl\n";

    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);
    private static readonly LeanModule Lenient = new("Case", []);
    private static readonly LeanModule Strict = new("Case", [new("autoImplicit", "false")]);

    [Theory]
    [InlineData("import A\nimport B -- why\n\ntheorem t : True := trivial", "import A\nimport B")]
    [InlineData(
        "/- import Z -/\r\nmodule\r\npublic import A\r\n/-! Doc -/",
        "/- import Z -/\r\nmodule\r\npublic import A"
    )]
    [InlineData("-- import A\ntheorem t : True := trivial", "")]
    public void A_header_is_taken_as_written_up_to_its_last_import(string text, string header) =>
        Assert.Equal(header, Header.AsWritten(text));

    [SavedImportsFact]
    public async Task Texts_get_the_messages_that_they_get_without_them()
    {
        var lean = await RealLean.GetAsync();
        using var imports = await AboutToSaveAsync(lean, Strict);
        var other = Strict with { Name = "Other.Module" };
        string[] texts =
        [
            True,
            Unbound,
            Imports + "theorem t : 1 = 2 := by omega\n",
            Imports + "theorem t : 1 = 2 := sorry\n",
            Imports + "private def d := 1\n#eval toString ``d\n",
        ];

        var exitCodes = new List<int>();
        foreach (var text in texts.Select(text => SourceText.From(text)))
        {
            var quick = await imports.CompileAsync(other, text, Limit, default);
            var usual = await lean.CompileAsync(other, text, Limit, default);

            Assert.Equal(usual.Messages, quick!.Messages);
            exitCodes.Add(quick.ExitCode);
        }

        Assert.Equal([0, 1, 1, 0, 0], exitCodes);
    }

    [SavedImportsFact]
    public async Task Other_options_and_other_imports_do_not_get_them()
    {
        using var imports = await AboutToSaveAsync(await RealLean.GetAsync(), Lenient);
        await imports.CompileAsync(Lenient, SourceText.From(True), Limit, default);

        var stricter = await imports.CompileAsync(Strict, SourceText.From(Unbound), Limit, default);
        var fewer = await imports.CompileAsync(Lenient, SourceText.From("import Init\n"), Limit, default);
        var same = await imports.CompileAsync(Lenient, SourceText.From(Unbound), Limit, default);

        Assert.Null(stricter);
        Assert.Null(fewer);
        Assert.True(same!.Succeeded);
    }

    [NeedsFact("lean", "sh")]
    public async Task A_lean_that_cannot_save_them_is_asked_once()
    {
        using var scratch = new Scratch();
        var guard = $"case \"$*\" in *--incr-*) echo asked >>'{scratch.PathOf("log")}'; exit 1;; esac";
        using var imports = await AboutToSaveAsync(await RealLean.GuardedAsync("no-saved-imports", guard), Lenient);

        Assert.Null(await imports.CompileAsync(Lenient, SourceText.From(True), Limit, default));
        Assert.Null(await imports.CompileAsync(Lenient, SourceText.From(True), Limit, default));
        Assert.Equal(["asked"], File.ReadAllLines(scratch.PathOf("log")));
    }

    /// <summary>The next text with these imports and options has them saved.</summary>
    private static async Task<SavedImports> AboutToSaveAsync(InstalledLean lean, LeanModule target)
    {
        var imports = new SavedImports(lean);
        for (var use = 0; use < SavedImports.ImportsBeforeSaving; use++)
        {
            Assert.Null(await imports.CompileAsync(target, SourceText.From(True), Limit, default));
        }

        return imports;
    }
}
