using System.Text;
using CsCheck;

namespace LeanPolish.Core.Tests;

public sealed class SpliceSpecs
{
    private static readonly Gen<string> Unicode = Gen.OneOf(
            Gen.Int[0, 0x7F],
            Gen.Int[0x80, 0xD7FF],
            Gen.Int[0xE000, 0x10FFFF]
        )
        .Array[0, 12]
        .Select(points => string.Concat(points.Select(char.ConvertFromUtf32)));

    [Fact]
    public void Splicing_is_byte_exact_for_any_text() =>
        Gen.Select(Unicode, Unicode, Unicode, Unicode)
            .Seeded()
            .Sample(
                (before, original, after, replacement) =>
                {
                    var source = SourceText.From(before + original + after);
                    var span = new ByteSpan(
                        Encoding.UTF8.GetByteCount(before),
                        Encoding.UTF8.GetByteCount(before + original)
                    );
                    return source.Matches(span, original)
                        && source
                            .Splice(new Edit(span, replacement))
                            .Bytes.SequenceEqual(Encoding.UTF8.GetBytes(before + replacement + after));
                },
                iter: 5000,
                threads: 1
            );

    [Fact]
    public void Overlapping_edits_are_refused() =>
        Assert.Throws<ArgumentException>(() =>
            SourceText.From("abcd").Splice(new Edit(new(0, 3), ""), new Edit(new(2, 4), ""))
        );

    [Fact]
    public void Context_never_cuts_a_character() =>
        Assert.Equal("αxα", SourceText.From("ααxαα").Context(new(4, 5), margin: 3));
}
