using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops the namespace from a name where the file has opened it.</summary>
internal sealed class ShortNames : IRewriteFamily
{
    public string Name => "short_names";

    public bool AfterChildren => true;

    public Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var text = sweep.Bench.Text;
        return !node.IsStep || node.Runs is []
            ? Task.CompletedTask
            : sweep.DeleteAsync(
                from name in node.OwnNodes()
                where name.Kind == "ident"
                let dot = text.Bytes[name.Span.Start..name.Span.End].IndexOf((byte)'.')
                where
                    dot > 0
                    && sweep.Bench.OpenedNamespaces.Contains(text.Slice(name.Span with { End = name.Span.Start + dot }))
                select new[] { name.Span with { End = name.Span.Start + dot + 1 } }
            );
    }
}
