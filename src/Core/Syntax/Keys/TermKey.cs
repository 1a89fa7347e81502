using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>
/// Hashes a term so that neither its variables' names matter, nor the order within a run of <c>∀</c> and <c>→</c> that
/// ends in a proposition. The variables of such a run are told apart by colours, which come from where they occur.
/// Any distinct colours describe the term faithfully, so a poor choice could miss a match but never make one.
/// </summary>
internal sealed class TermKey
{
    private const int MostRounds = 64;
    private const ulong Premise = 11;
    private const ulong Conclusion = 12;

    // The used variables of all the runs, and where each run ends in that list.
    private readonly List<Variable> variables = [];
    private readonly List<int> runEnds = [];

    /// <param name="term">A term whose variables have no colours yet.</param>
    /// <param name="isProposition">Whether it is known to be one, as a theorem's type is.</param>
    public ulong Of(Term term, bool isProposition)
    {
        var order = isProposition ? Order.Free : Order.ByForm;
        var ties = int.MaxValue;
        for (var round = 0; round < MostRounds; round++)
        {
            Recolour(term, order);
            var (count, first) = Ties();
            if (first is null)
            {
                return Hash(term, 0, order);
            }

            // Where nothing tells variables apart, they are most likely interchangeable, and any one may go first.
            first.Colour += count < ties ? 0UL : 1UL;
            ties = count;
            Hash(term, 0, order);
        }

        for (var index = 0; index < variables.Count; index++)
        {
            variables[index].Colour = (ulong)index;
        }

        return Hash(term, 0, order);
    }

    private enum Order
    {
        ByForm,
        Free,

        /// <summary>The type of something that the statement applies to arguments.</summary>
        Fixed,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRun(Term term, Order order) =>
        term.Kind == TermKind.Pi && (order == Order.Free || (order == Order.ByForm && term.IsProposition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Order OrderOfType(Binding binding) => binding.BindsAnything ? Order.Fixed : Order.ByForm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Order OrderOfBody(Term term, Order order) =>
        term.Kind == TermKind.Pi && order == Order.Fixed ? Order.Fixed : Order.ByForm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(Term term, ulong depth, Order order) =>
        term.Left is null ? term.Hash : HashBranch(term, term.Left, depth, order);

    private static ulong HashBranch(Term term, Term left, ulong depth, Order order)
    {
        if (term is not Binding binding)
        {
            var right = term.Right is null ? 0 : Hash(term.Right, depth, Order.ByForm);
            return term.Hash = Hash64.Of(term.Label, Hash(left, depth, Order.ByForm), right);
        }

        if (IsRun(term, order))
        {
            return term.Hash = HashRun(binding, depth + 1);
        }

        var type = Hash(left, depth, OrderOfType(binding));
        binding.Variable?.Hash = Hash64.Of(depth + 1, 0);
        return term.Hash = Hash64.Of(term.Label, type, Hash(term.Right!, depth + 1, OrderOfBody(term, order)));
    }

    private static ulong HashRun(Term rest, ulong depth)
    {
        var premises = 0UL;
        for (; rest is Binding { Kind: TermKind.Pi } binding; rest = rest.Right!)
        {
            var name = binding.BindsAnything ? binding.Variable!.Hash = Hash64.Of(depth, binding.Variable.Colour) : 0;
            premises += Hash64.Of(Premise, name, Hash(rest.Left!, depth, OrderOfType(binding)));
        }

        return Hash64.Of(Conclusion, premises, Hash(rest, depth, Order.ByForm));
    }

    private void Recolour(Term term, Order order)
    {
        variables.Clear();
        runEnds.Clear();
        Visit(term, 0, order);
        foreach (var variable in variables)
        {
            (variable.Colour, variable.NextColour) = (Hash64.Of(variable.Colour, variable.NextColour), 0);
        }
    }

    /// <summary>Adds to each variable's next colour the paths that lead to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(Term term, ulong path, Order order)
    {
        if (term.Left is not null)
        {
            VisitBranch(term, path, order);
        }
        else if (term is Variable variable)
        {
            variable.NextColour += Hash64.Of(path, 0);
        }
    }

    private void VisitBranch(Term term, ulong path, Order order)
    {
        if (IsRun(term, order))
        {
            VisitRun(term, path);
            return;
        }

        path = Hash64.Of(path, term.Hash);
        Visit(term.Left!, path, term is Binding binding ? OrderOfType(binding) : Order.ByForm);
        if (term.Right is not null)
        {
            Visit(term.Right, ~path, OrderOfBody(term, order));
        }
    }

    private void VisitRun(Term run, ulong path)
    {
        for (var rest = run; rest is Binding { Kind: TermKind.Pi } binding; rest = rest.Right!)
        {
            if (binding.BindsAnything)
            {
                variables.Add(binding.Variable!);
                binding.Variable!.NextColour += Hash64.Of(Premise, rest.Left!.Hash);
            }
        }

        runEnds.Add(variables.Count);
        for (; run is Binding { Kind: TermKind.Pi } binding; run = run.Right!)
        {
            Visit(run.Left!, Hash64.Of(path, Premise, binding.Variable?.Colour ?? 0), OrderOfType(binding));
        }

        Visit(run, Hash64.Of(path, Conclusion), Order.ByForm);
    }

    /// <summary>How many pairs within a run share a colour, and a variable with the least such colour.</summary>
    private (int Count, Variable? First) Ties()
    {
        var (count, first, start) = (0, default(Variable), 0);
        foreach (var end in runEnds)
        {
            for (; start < end; start++)
            {
                var variable = variables[start];
                for (var other = start + 1; other < end; other++)
                {
                    if (variables[other].Colour == variable.Colour)
                    {
                        count++;
                        first = first?.Colour <= variable.Colour ? first : variable;
                    }
                }
            }
        }

        return (count, first);
    }
}
