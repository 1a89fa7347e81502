using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops the namespace from a name where the file has opened it.</summary>
internal sealed class ShortNames : IRewriteFamily
{
    public string Name => "short_names";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (node.IsStep && node.Runs.Count > 0)
        {
            await sweep.DeleteEachAsync(OpenedPrefixes(node, sweep.Bench));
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
