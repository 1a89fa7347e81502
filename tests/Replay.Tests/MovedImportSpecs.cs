namespace LeanPolish.Replay.Tests;

public sealed class MovedImportSpecs
{
    private static readonly string[] Modules = ["Lib", "Lib.Data", "Lib.Sums.Finite.Basic", "New.Data.Map"];

    [Theory]
    [InlineData("Lib.Data.Map", "New.Data.Map Lib")]
    [InlineData("Lib.Sums.Basic", "Lib.Sums.Finite.Basic Lib")]
    [InlineData("Lib.Gone", "Lib")]
    [InlineData("New", "")]
    [InlineData("NotInstalled.Data.Map", "")]
    public void A_missing_module_is_sought_by_its_topic_and_then_in_its_library(string missing, string successors) =>
        Assert.Equal(successors, string.Join(' ', MovedImports.Successors(missing, Modules)));
}
