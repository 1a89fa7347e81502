using System.Text;

namespace LeanPolish.Engine;

/// <summary>A declaration that failed in the input and checks now.</summary>
/// <param name="Name">Its name as it is written.</param>
/// <param name="Error">Its first error before the repair.</param>
/// <param name="Mends">What was done: respelt, renamed, dropped, adjusted or searched.</param>
/// <param name="StatementRespelt">Whether its statement got today's notation. Its canonical key is the same.</param>
internal sealed record RepairedDeclaration(
    string Name,
    string Error,
    IReadOnlyList<string> Mends,
    bool StatementRespelt
);

/// <summary>One declaration's repair, as one edit of the text that the repair before it left.</summary>
internal sealed record Repair(Layer Layer, RepairedDeclaration Declaration)
{
    public static Repair Of(FileState before, FileState after, int index, IReadOnlyList<string> mends)
    {
        var (old, now) = (before.Written[index], after.Written[index]);
        var error = before.ErrorsOf(old) is [var first, ..] ? first.Message : "Lean did not get through it";
        var isRespelt = old.Command.Statement != now.Command.Statement;

        var proposal = Proposal.Single(
            RowTypes.Repair,
            ChangedLines(old, now),
            RowTypes.Repair,
            string.Join('+', mends),
            ""
        );
        return new(new(before.Text, [proposal]), new(old.Name, Judge.Abridge(error), mends, isRespelt));
    }

    /// <summary>Each side keeps at least one line, so that the lines left out have the same line ends.</summary>
    private static Edit ChangedLines(WrittenDeclaration old, WrittenDeclaration now)
    {
        var (from, to) = (old.Text.Split('\n'), now.Text.Split('\n'));
        var most = Math.Min(from.Length, to.Length) - 1;
        var head = from.Zip(to).Take(most).TakeWhile(pair => pair.First == pair.Second).Count();
        var fromTheEnd = Enumerable.Reverse(from).Zip(Enumerable.Reverse(to));
        var tail = fromTheEnd.Take(most - head).TakeWhile(pair => pair.First == pair.Second).Count();

        static int SizeOf(string[] lines) => lines.Sum(line => Encoding.UTF8.GetByteCount(line) + 1);
        var span = new ByteSpan(old.Span.Start + SizeOf(from[..head]), old.Span.End - SizeOf(from[^tail..]));
        return new(span, string.Join('\n', to[head..^tail]));
    }
}

/// <summary>The repairs of one file.</summary>
/// <param name="Repairs">In order.</param>
/// <param name="BudgetSpent">The declarations that were given up for want of heartbeats.</param>
internal sealed record RepairLog(IReadOnlyList<Repair> Repairs, IReadOnlyList<string> BudgetSpent)
{
    public static RepairLog None { get; } = new([], []);

    public IEnumerable<Layer> Layers => Repairs.Select(repair => repair.Layer);
}
