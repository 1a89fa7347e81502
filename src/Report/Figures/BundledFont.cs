using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace LeanPolish.Report;

/// <summary>Inter, which answers every request for a font, so that no figure depends on the machine's fonts.</summary>
internal sealed class BundledFont : IFontResolver
{
    private static readonly Lazy<SKTypeface> Installed = new(() =>
    {
        Fonts.FontResolvers.Insert(0, new BundledFont());
        return Unpack("/Assets/Inter-Regular.ttf");
    });

    public static SKTypeface Typeface => Installed.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        Typeface;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => Typeface;

    public static Plot NewPlot()
    {
        Fonts.Default = Typeface.FamilyName;
        return new();
    }

    // The package keeps its files in one resource: an index of paths, offsets and sizes, and then the bytes.
    private static SKTypeface Unpack(string asset)
    {
        using var package = new BinaryReader(typeof(BundledFont).Assembly.GetManifestResourceStream("Inter")!);
        using var reader = new BinaryReader(
            Assembly
                .Load(package.ReadBytes((int)package.BaseStream.Length))
                .GetManifestResourceStream("!AvaloniaResources")!
        );
        var (indexLength, _, files) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
        var (_, offset, size) = Enumerable
            .Range(0, files)
            .Select(_ => (Path: reader.ReadString(), reader.ReadInt32(), reader.ReadInt32()))
            .First(entry => entry.Path == asset);
        reader.BaseStream.Position = sizeof(int) + indexLength + offset;
        using var data = SKData.CreateCopy(reader.ReadBytes(size));
        return SKTypeface.FromData(data);
    }
}
