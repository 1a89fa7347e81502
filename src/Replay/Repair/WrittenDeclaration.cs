using System.Text;

namespace LeanPolish.Replay;

/// <summary>A declaration as it is written. It is found without Lean, whose parser may give up in the middle of it.</summary>
/// <param name="Command">Its parts, as text.</param>
/// <param name="Span">From its keyword to its last token.</param>
/// <param name="SignatureStart">Where its name ends.</param>
/// <param name="ValueStart">Where its proof or value starts, with the <c>:=</c>.</param>
internal sealed record WrittenDeclaration(SourceCommand Command, ByteSpan Span, int SignatureStart, int ValueStart)
{
    public string Name => Command.Name == "" ? $"an {Command.Keyword}" : Command.Name;

    public string Text => Command.Source[Command.Start..Command.End];

    public static IReadOnlyList<WrittenDeclaration> AllIn(SourceText text)
    {
        var counted = (Characters: 0, Bytes: 0);
        int OffsetOf(int index)
        {
            counted = (index, counted.Bytes + Encoding.UTF8.GetByteCount(text.Text.AsSpan(counted.Characters..index)));
            return counted.Bytes;
        }

        var found = new List<WrittenDeclaration>();
        foreach (var command in LeanOutline.Of(text.Text).Declarations)
        {
            var start = OffsetOf(command.Start);
            var signatureStart = OffsetOf(Math.Min(command.SignatureStart, command.SignatureEnd));
            var valueStart = OffsetOf(command.SignatureEnd);
            var end = OffsetOf(Math.Max(command.SignatureEnd, command.End));
            found.Add(new(command, new(start, end), signatureStart, valueStart));
        }

        return found;
    }
}
