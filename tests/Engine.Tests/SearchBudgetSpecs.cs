namespace LeanPolish.Engine.Tests;

public sealed class SearchBudgetSpecs
{
    [Theory]
    [InlineData(1_000, false, 88_000)]
    [InlineData(1_000, true, 288_000)]
    [InlineData(90_000, true, 800_000)]
    public void Mathlib_raises_only_the_budget_of_a_cheap_proof(long checkCost, bool importsMathlib, long limit)
    {
        var budget = SearchBudget.For(multiple: 8, checkCost, share: 1, importsMathlib);

        budget.Charge(limit - 100);
        Assert.True(budget.Admit());
        budget.Charge(100);
        Assert.False(budget.Admit());
    }
}
