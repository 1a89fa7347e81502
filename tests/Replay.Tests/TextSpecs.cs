using CsCheck;

namespace LeanPolish.Replay.Tests;

public sealed class TextSpecs
{
    private static readonly Gen<string> Text = Gen.OneOf<string>("a", "\r\n", "\n", "α", "β", "𝓝", "𝓜")
        .Array[0, 10]
        .Select(string.Concat);

    [Fact]
    public void An_offset_of_leans_text_maps_to_the_same_place_on_disk() =>
        Gen.Select(Text, Text)
            .Seeded()
            .Sample(
                (before, after) =>
                    new LeanText(SourceText.From(before + after)).OnDisk(
                        SourceText.From(LeanText.Normalize(before)).Length
                    ) == SourceText.From(before).Length,
                iter: 3000,
                threads: 1
            );

    [Fact]
    public void The_edit_between_two_texts_turns_one_into_the_other() =>
        Gen.Select(Text, Text, (a, b) => (From: new LeanText(SourceText.From(a)), To: new LeanText(SourceText.From(b))))
            .Seeded()
            .Sample(
                pair => pair.From.Normalized.Splice(pair.From.EditTo(pair.To)).Hash == pair.To.Normalized.Hash,
                iter: 3000,
                threads: 1
            );

    [Fact]
    public void A_header_is_its_imports_whatever_the_comments()
    {
        var header = Header.Of(
            SourceText.From(
                "/- import No -/\nmodule\n\npublic import A.B -- why\nimport all «C d».E\ntheorem important : True := trivial"
            )
        );

        Assert.Equal(["A.B", "«C d».E"], header.Imports);
        Assert.Equal("module public import A.B import all «C d».E", header.Key);
    }

    [Fact]
    public void A_file_gets_the_options_of_its_package_and_its_own_library()
    {
        var root = Path.GetFullPath("project");
        var project = LakeProject.Parse(
            root,
            """
            name = "p"
            [leanOptions]
            pp.unicode.fun = true
            [[lean_lib]]
            name = "Lib"
            srcDir = "src"
            leanOptions = { autoImplicit = false, maxSynthPendingDepth = 3 }
            """
        );
        string Describe(string path) =>
            project.ModuleAt(Path.Combine(root, path)) is var found
                ? string.Join(' ', found.Options.Select(option => $"{option.Key}={option.Value}").Prepend(found.Name))
                : "";

        Assert.Equal("Lib.A pp.unicode.fun=true autoImplicit=false maxSynthPendingDepth=3", Describe("src/Lib/A.lean"));
        Assert.Equal("my_proofs.M1", Describe("my proofs/1.lean"));
    }
}
