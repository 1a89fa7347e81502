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

    /// <summary>The first part of each name, with its dot, where that part is an opened namespace.</summary>
    private static IEnumerable<ByteSpan> OpenedPrefixes(SyntaxNode step, Workbench bench)
    {
        foreach (var name in step.OwnNodes().Where(node => node.Kind == "ident"))
        {
            var (start, end) = name.Span;
            var dot = start + bench.Text.Bytes[start..end].IndexOf((byte)'.');
            if (dot > start && bench.OpenedNamespaces.Contains(bench.Text.Slice(new ByteSpan(start, dot))))
            {
                yield return new ByteSpan(start, dot + 1);
            }
        }
    }
}
