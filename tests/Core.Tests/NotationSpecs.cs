namespace LeanPolish.Core.Tests;

public sealed class NotationSpecs
{
    [Fact]
    public void Every_symbol_is_one_token_though_its_first_character_may_be_another() =>
        Assert.All(Notation.AllSpellings, spelling =>
        {
            Token[] tokens = [];

            Assert.Equal(1, StatementLexer.Split(spelling, .., ref tokens));
            Assert.Same(Notation.Of(spelling), tokens[0].Symbol);
        });
}
