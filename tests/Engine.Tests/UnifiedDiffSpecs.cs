using CliWrap.Buffered;

namespace LeanPolish.Engine.Tests;

public sealed class UnifiedDiffSpecs
{
    private static readonly string[] Pieces = ["a\n", "b\n", "a\n", "ℕ\r\n", "\n", "-- c\n", "++ d\n", "e\rf\n", "end"];
    private static readonly string[] Names = ["plain", "a b", "é", "q\"\\", "dir/x"];

    [NeedsFact("git")]
    public async Task Git_applies_the_patches_of_random_edits()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        var (patch, expected) = ("", new Dictionary<string, string>());
        for (var number = 0; number < 200; number++)
        {
            var lines = random.GetItems(Pieces, random.Next(1, 30));
            var before = string.Concat(lines);
            var after = string.Concat(lines.Select(line => random.Next(6) == 0 ? Replacement(random) : line));
            var name = $"{Names[number % Names.Length]}{number}.lean";
            expected[scratch.Write(name, before)] = after;
            patch += before == after ? "" : UnifiedDiff.Of(name, before, after);
        }

        await CliWrap
            .Cli.Wrap("git")
            .WithArguments(["-c", "core.autocrlf=false", "apply", scratch.Write("all.patch", patch)])
            .WithWorkingDirectory(scratch.Root)
            .ExecuteBufferedAsync();

        Assert.All(expected, file => Assert.Equal(file.Value, File.ReadAllText(file.Key)));
    }

    private static string Replacement(Random random) => string.Concat(random.GetItems(Pieces, random.Next(3)));
}
