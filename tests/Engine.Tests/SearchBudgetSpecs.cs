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

    [Fact]
    public void A_sweep_that_is_made_again_pays_once_more_for_each_answer_and_no_more()
    {
        var budget = new SearchBudget(multiple: 1, worth: 1_000);
        var request = new TryRequest(0, "omega", 500);
        var outcome = new TryOutcome(TryStatus.Closed, "", [], [], 200);
        budget.Charge(90);
        budget.Mark();
        budget.Charge(request, outcome);

        budget.Rewind();
        Assert.Equal(100, budget.Spent);
        budget.ChargeAgain(request, outcome);
        budget.ChargeAgain(request, outcome);
        Assert.Equal(310, budget.Spent);
    }
}
