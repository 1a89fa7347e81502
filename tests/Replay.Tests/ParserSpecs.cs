using System.Text;
using CliWrap.Buffered;
using Xunit.Abstractions;

namespace LeanPolish.Replay.Tests;

/// <summary>The reader of commands, held against Lean's own parser on code that others wrote.</summary>
public sealed class ParserSpecs(ITestOutputHelper output)
{
    [NeedsFact("lean")]
    public async Task Declarations_are_found_where_Lean_finds_them_in_its_own_library()
    {
        var sources = Path.Combine((await RealLean.GetAsync()).Toolchain.Sysroot, "src", "lean");
        var files = FilesIn(sources, "Init").Concat(FilesIn(sources, "Std"));
        var step = Thoroughness.IsFull ? 1 : 40;

        await AssertAgreesAsync(sources, "Lean", files.Where((_, index) => index % step == 0));
    }

    [MathlibSourcesFact]
    public async Task Declarations_are_found_where_Lean_finds_them_in_Mathlib()
    {
        var sources = MathlibSourcesFactAttribute.Folder!;
        var libraries = (await RealLean.GetAsync()).Toolchain.SearchPath;
        bool IsBuilt(string file) =>
            libraries.Any(library => File.Exists(Path.Combine(library, Path.ChangeExtension(file, "olean"))));
        var built = FilesIn(sources, "Mathlib").Where(IsBuilt);

        await AssertAgreesAsync(sources, "Mathlib", built.OrderBy(file => Sha256.Of(file)).Take(200));
    }

    private static IEnumerable<string> FilesIn(string sources, string library) =>
        Directory
            .GetFiles(Path.Combine(sources, library), "*.lean", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(sources, file))
            .Order(StringComparer.Ordinal);

    private static IEnumerable<string> OursIn(string sources, string file)
    {
        var text = File.ReadAllText(Path.Combine(sources, file));
        return from command in LeanOutline.Of(text).Commands
            where command.IsDeclaration && command.Keyword != "irreducible_def"
            let offset = Encoding.UTF8.GetByteCount(text.AsSpan(0, command.Start))
            select $"{file} {offset} {command.Keyword} {command.Name}";
    }

    private async Task AssertAgreesAsync(string sources, string root, IEnumerable<string> files)
    {
        var script = Path.Combine(Places.Root, "tests", "Replay.Tests", "Parser", "Declarations.lean");
        var lean = CliWrap.Cli.Wrap("lean").WithArguments(["--run", script, sources, root, .. files]);
        var printed = await lean.ExecuteBufferedAsync(Encoding.UTF8);
        var lines = printed.StandardOutput.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        // Notation is run without the definitions that it names, so Lean cannot parse a few commands here.
        var byParsed = lines.ToLookup(line => line.Split(' ')[2] != "unparsed");
        var gaps = byParsed[false].Select(line => line.Split(' ')).ToLookup(gap => gap[0]);
        bool IsParsed(string line) =>
            line.Split(' ') is [var file, var at, ..] && !gaps[file].Any(gap => IsWithin(at, gap[1], gap[3]));
        var leans = byParsed[true].Where(IsParsed).ToList();
        var ours = files.SelectMany(file => OursIn(sources, file)).Where(IsParsed).ToList();

        output.WriteLine($"{files.Count()} files, {leans.Count} declarations, {byParsed[false].Count()} unparsed");
        Assert.NotEmpty(leans);
        var differences = leans.Except(ours).Select(line => $"missed {line}").Concat(ours.Except(leans)).ToList();
        Assert.True(differences is [], $"{differences.Count} differ:\n{string.Join('\n', differences.Take(60))}");
    }

    private static bool IsWithin(string offset, string start, string end) =>
        int.Parse(offset, null) >= int.Parse(start, null) && int.Parse(offset, null) < int.Parse(end, null);

    private sealed class MathlibSourcesFactAttribute : FactAttribute
    {
        public MathlibSourcesFactAttribute() =>
            Skip = Folder is null || !RealLean.HasMathlib ? "LEANPOLISH_TEST_MATHLIB names no built checkout." : null;

        public static string? Folder => Environment.GetEnvironmentVariable("LEANPOLISH_TEST_MATHLIB");
    }
}
