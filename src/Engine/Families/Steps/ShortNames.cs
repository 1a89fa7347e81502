using System.Text;

namespace LeanPolish.Engine;

/// <summary>Drops the namespace from a name where the file has opened it.</summary>
internal sealed class ShortNames() : SweepFamily("short_names")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node.IsStep && node.Runs.Count > 0)
        {
            await context.DeleteEachAsync(OpenedPrefixes(node, context.Bench));
        }
    }

    /// <summary>The longest start of each name that is an opened namespace, with its dot.</summary>
    private static IEnumerable<ByteSpan> OpenedPrefixes(SyntaxNode step, Workbench bench) =>
        from name in step.OwnNodes()
        where name.Kind == "ident"
        let opened = Identifiers.Namespaces(bench.Text.Slice(name.Span)).LastOrDefault(bench.OpenedNamespaces.Contains)
        where opened is not null
        select name.Span with
        {
            End = name.Span.Start + Encoding.UTF8.GetByteCount(opened) + 1,
        };
}
