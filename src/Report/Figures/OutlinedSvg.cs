using System.Globalization;
using System.Text;
using System.Xml.Linq;
using SkiaSharp;

namespace LeanPolish.Report;

/// <summary>
/// Makes Skia's SVG the same everywhere: text becomes outlines, and ids no longer count on from earlier figures.
/// </summary>
internal static class OutlinedSvg
{
    private const float Em = 1024;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly XNamespace Link = "http://www.w3.org/1999/xlink";

    public static string From(string skia, string title)
    {
        var root = XElement.Parse(skia);
        var glyphs = new SortedSet<int>();
        foreach (var text in root.Descendants(Svg + "text").ToList())
        {
            text.ReplaceWith(Outline(text, glyphs));
        }

        RenumberClips(root);
        using var font = new SKFont(BundledFont.Typeface, Em) { Hinting = SKFontHinting.None };
        root.AddFirst(
            new XElement(Svg + "title", title),
            new XElement(Svg + "defs", glyphs.Select(glyph => Define(font, glyph)))
        );
        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")!.Value} {root.Attribute("height")!.Value}");
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static XElement Outline(XElement text, SortedSet<int> glyphs)
    {
        float[] Numbers(string name) =>
            [
                .. text.Attribute(name)!
                    .Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                    .Select(number => float.Parse(number, CultureInfo.InvariantCulture)),
            ];

        var (xs, ys, scale) = (Numbers("x"), Numbers("y"), Numbers("font-size")[0] / Em);
        var group = new XElement(
            Svg + "g",
            text.Attribute("transform"),
            text.Attribute("fill"),
            new XAttribute("aria-label", text.Value.Trim())
        );
        var placed = text.Value.Trim().EnumerateRunes().Zip(xs);
        foreach (var (rune, x) in placed.Where(glyph => !Rune.IsWhiteSpace(glyph.First)))
        {
            glyphs.Add(rune.Value);
            var link = new XAttribute(Link + "href", $"#g{rune.Value}");
            var transform = FormattableString.Invariant($"translate({x:0.##} {ys[0]:0.##}) scale({scale:0.#####})");
            group.Add(new XElement(Svg + "use", link, new XAttribute("transform", transform)));
        }

        return group;
    }

    private static XElement Define(SKFont font, int codePoint)
    {
        using var path = font.GetGlyphPath(font.GetGlyph(codePoint));
        return new(
            Svg + "path",
            new XAttribute("id", $"g{codePoint}"),
            new XAttribute("d", path?.ToSvgPathData() ?? "")
        );
    }

    private static void RenumberClips(XElement root)
    {
        var names = new Dictionary<string, string>();
        foreach (var id in root.Descendants(Svg + "clipPath").Attributes("id"))
        {
            var name = $"clip{names.Count}";
            names.TryAdd($"url(#{id.Value})", $"url(#{name})");
            id.Value = names[$"url(#{id.Value})"][5..^1];
        }

        foreach (var use in root.Descendants().Attributes("clip-path"))
        {
            use.Value = names[use.Value];
        }
    }
}
