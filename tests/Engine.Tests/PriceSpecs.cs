namespace LeanPolish.Engine.Tests;

/// <summary>Which trials a sweep runs.</summary>
public sealed class PriceSpecs
{
    // One success is expected to take 400 heartbeats.
    private static readonly Estimate Trial = new("omega", Heartbeats: 100, TrialsForSuccess: 4);

    private readonly SearchBudget budget = new(multiple: 8, worth: 1_000);
    private readonly SuccessRates rates = new();

    [Fact]
    public void A_trial_runs_if_its_tokens_pay_for_a_success()
    {
        var price = new Price(perToken: 40, budget, rates);

        Assert.True(price.Allows(Trial, tokens: 10));
        Assert.Equal(40, price.Next);
    }

    [Fact]
    public void After_a_skipped_trial_the_next_sweep_pays_four_times_as_much()
    {
        var price = new Price(perToken: 40, budget, rates);

        Assert.False(price.Allows(Trial, tokens: 9));
        Assert.Equal(160, price.Next);
    }

    [Fact]
    public void A_trial_that_saves_nothing_raises_no_price()
    {
        var price = new Price(perToken: 40, budget, rates);

        Assert.False(price.Allows(Trial, tokens: 0));
        Assert.False(price.HasSkipped);
    }

    [Fact]
    public void A_sweep_that_has_used_half_of_what_was_left_pays_a_quarter()
    {
        var price = new Price(perToken: 40, budget, rates);

        budget.Charge(4_000);

        Assert.Equal((false, true), (price.Allows(Trial, tokens: 39), price.Allows(Trial, tokens: 40)));
    }

    [Fact]
    public void Long_shots_that_fail_make_the_other_long_shots_dearer_and_nothing_else()
    {
        var longShot = Trial with { Kind = "aesop", IsLongShot = true };

        foreach (var kind in Enumerable.Range(0, 8))
        {
            rates.Count(longShot with { Kind = $"{kind}" }, succeeded: false, timedOut: false);
        }

        Assert.Equal((1_200, 400), (rates.CostOfSuccess(longShot), rates.CostOfSuccess(Trial)));
    }

    [Theory]
    [InlineData(10_000, true)]
    [InlineData(500, false)]
    public void A_timeout_counts_as_skipped_only_if_the_price_set_the_limit(long otherLimit, bool isSkipped)
    {
        var price = new Price(perToken: 40, budget, rates);

        price.NoteTimeout(tokens: 10, otherLimit);

        Assert.Equal(isSkipped, price.HasSkipped);
    }

    [Theory]
    [InlineData(true, false, 250)]
    [InlineData(false, false, 500)]
    [InlineData(false, true, 800)]
    public void The_cost_of_a_success_follows_the_trials(bool succeeded, bool timedOut, double cost)
    {
        rates.Count(Trial, succeeded, timedOut);

        Assert.Equal(cost, rates.CostOfSuccess(Trial));
    }

    [Fact]
    public void A_remembered_answer_is_counted_once()
    {
        var price = new Price(perToken: 40, budget, rates);

        price.Count(Trial, succeeded: false, timedOut: false);
        price.Count(Trial, succeeded: false, timedOut: false);

        Assert.Equal(500, rates.CostOfSuccess(Trial));
    }

    [Fact]
    public void A_proof_starts_from_the_rates_of_its_file()
    {
        rates.Count(Trial, succeeded: true, timedOut: false);

        Assert.Equal(250, new SuccessRates { OfFile = rates }.CostOfSuccess(Trial));
    }

    [Fact]
    public void A_failure_on_many_tokens_speaks_against_other_tactics_on_more_and_not_on_fewer()
    {
        var other = Trial with { Kind = "grind" };

        rates.Count(Trial with { Replaces = 100 }, succeeded: false, timedOut: false);

        Assert.Equal(500, rates.CostOfSuccess(other with { Replaces = 200 }));
        Assert.Equal(400, rates.CostOfSuccess(other with { Replaces = 50 }));
    }

    [Theory]
    [InlineData(false, 500)]
    [InlineData(true, 80)]
    public void Edits_share_the_room_and_where_time_counts_each_gets_what_its_tokens_are_worth(bool weighs, int first)
    {
        var cost = new ProofCost(SourceText.From(""), density: 8, slack: 500) { WeighsTime = weighs };

        Assert.Equal(first, cost.RoomFor(saved: 10));
        cost.Note([], [], growth: 450);
        Assert.Equal(50, cost.RoomFor(saved: 10));
    }
}
