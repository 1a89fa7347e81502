using System.Text.Json;

namespace LeanPolish.Engine.Tests;

/// <summary>
/// Each Cases/NAME.lean must come out as NAME.expected. Its first line is a comment with the options as JSON.
/// The cases run against real Lean where there is one, and everywhere against what Lean once answered.
/// LEANPOLISH_RECORD=1 saves the real Lean's answers, and LEANPOLISH_BLESS=1 saves what comes of the saved answers.
/// </summary>
public sealed class CaseSpecs
{
    private static readonly string Cases = Path.Combine(Places.Root, "tests", "Engine.Tests", "Cases");

    public static TheoryData<string> CoreCases => [.. Names(mathlib: false)];

    public static TheoryData<string> MathlibCases => [.. Names(mathlib: true)];

    [Theory]
    [MemberData(nameof(CoreCases))]
    [MemberData(nameof(MathlibCases))]
    public async Task From_a_transcript(string name)
    {
        var outcome = OutcomeOf(name, await PlayAsync(name));
        if (IsSet("LEANPOLISH_BLESS"))
        {
            await File.WriteAllTextAsync(ExpectedOf(name), outcome);
        }

        Assert.Equal(await File.ReadAllTextAsync(ExpectedOf(name)), outcome);
    }

    [NeedsTheory("lean")]
    [MemberData(nameof(CoreCases))]
    public Task With_lean_and_every_row_replays(string name) => PolishAndReplayAsync(name);

    [MathlibTheory]
    [MemberData(nameof(MathlibCases))]
    public Task With_mathlib_and_every_row_replays(string name) => PolishAndReplayAsync(name);

    internal static Task<FileResult> PlayAsync(string name) => PolishAsync(name, Transcript.Play(TranscriptOf(name)));

    internal static PolishOptions OptionsOf(string name)
    {
        var comment = File.ReadLines(InputOf(name).Path).First();
        return JsonSerializer.Deserialize<PolishOptions>(comment["-- ".Length..], Json.Compact)!;
    }

    private static IEnumerable<string> Names(bool mathlib) =>
        Directory
            .GetFiles(Cases, "*.lean")
            .Where(path => Header.Of(SourceText.Read(path)).Imports.Contains("Mathlib") == mathlib)
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order();

    internal static string TranscriptOf(string name) => Path.Combine(Cases, "Transcripts", name + ".jsonl");

    private static string ExpectedOf(string name) => Path.Combine(Cases, name + ".expected");

    private static string OutcomeOf(string name, FileResult result) =>
        result.Shortened ?? result.Report.Error ?? SourceText.Read(InputOf(name).Path).Text;

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) == "1";

    private static ProofInput InputOf(string name) =>
        new(Path.Combine(Cases, name + ".lean"), name + ".lean", name + ".lean", "cases");

    private static async Task PolishAndReplayAsync(string name)
    {
        using var scratch = new Scratch();
        var lean = Transcript.Record(await RealLean.GetAsync());
        var result = await PolishAsync(name, lean);
        if (IsSet("LEANPOLISH_RECORD"))
        {
            lean.Save(TranscriptOf(name));
        }

        if (PinnedLean.Missing is null)
        {
            Assert.Equal(await File.ReadAllTextAsync(ExpectedOf(name)), OutcomeOf(name, result));
        }
        else
        {
            // The tactics of another Lean close other goals, so its text may differ.
            Assert.Equal((await PlayAsync(name)).Report.Status, result.Report.Status);
        }

        CorpusWriter.Write(scratch.Root, [(InputOf(name), result)]);
        if (result.Shortened is not null)
        {
            var replayed = await Replayer.RunAsync(
                [scratch.Root],
                scratch.Root,
                new()
                {
                    Mode = ReplayMode.Warm,
                    Roots = [Cases],
                    Siblings = true,
                },
                default
            );
            Assert.Equal((0, 0), (replayed.NotHolding, replayed.Unverified));
        }
    }

    private static async Task<FileResult> PolishAsync(string name, ILean lean)
    {
        var source = SourceText.Read(InputOf(name).Path);
        using var slot = new WorkerSlot(lean);
        return await FilePolisher.PolishAsync(slot, InputOf(name), source, OptionsOf(name), default);
    }
}
