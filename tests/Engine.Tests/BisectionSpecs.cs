namespace LeanPolish.Engine.Tests;

public sealed class BisectionSpecs
{
    [Fact]
    public async Task One_bad_edit_among_many_costs_few_checks_and_no_other_edit()
    {
        var made = new List<int>();
        var checks = 0;
        Task<bool> MakeAsync(List<int> some)
        {
            var holds = !some.Contains(20);
            made.AddRange(holds ? some : []);
            checks++;
            return Task.FromResult(holds);
        }

        await new Bisection<int>(MakeAsync).TryAsync([.. Enumerable.Range(0, 64)]);

        Assert.Equal(Enumerable.Range(0, 64).Except([20]), made);
        Assert.Equal(13, checks);
    }

    [Fact]
    public async Task The_greatest_number_that_holds_is_found_wherever_it_lies()
    {
        foreach (var greatest in Enumerable.Range(0, 21))
        {
            Assert.Equal(greatest, await Bisection.UpToAsync(20, number => Task.FromResult(number <= greatest)));
        }
    }
}
