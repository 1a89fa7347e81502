namespace LeanPolish.Engine.Tests;

/// <summary>What the records say of repairs.</summary>
public sealed class RepairSpecs
{
    [Fact]
    public async Task A_repair_saves_nothing_and_what_cannot_be_repaired_is_left()
    {
        var report = (await CaseSpecs.PlayAsync("Repair")).Report;
        var rows = report.TrainingPairs.Select(fields => new Row(fields)).ToList();

        Assert.Equal((FileStatus.Repaired, 0, 0), (report.Status, report.TokensSaved, report.BytesSaved));
        Assert.Equal(report.Repaired!.Count, rows.Count);
        Assert.All(rows, row => Assert.Equal((RowTypes.Repair, 0), (row.Type, row.Number("tokens_saved"))));
        Assert.Equal(["is_not_true", "statement_is_not_touched", "unfinished"], report.Left!.Select(left => left.Name));
    }

    [Fact]
    public async Task Savings_count_from_the_repaired_text_and_a_respelt_statement_is_reported()
    {
        var result = await CaseSpecs.PlayAsync("RepairMathlib");
        var rows = result.Report.TrainingPairs.Select(fields => new Row(fields));
        var shortening = Assert.Single(rows, row => row.Type != RowTypes.Repair);
        var respelt = result.Report.Repaired!.Where(declaration => declaration.StatementRespelt);

        Assert.Equal(shortening.Number("tokens_saved"), result.Report.TokensSaved);
        Assert.Equal(Tokens.Count(result.Texts[shortening.BaseFile]), result.Report.TokensOriginal);
        Assert.Null(shortening.Fields["file_incomplete"]);
        Assert.Equal(["typed_sum"], respelt.Select(declaration => declaration.Name));
    }

    [Theory]
    [InlineData("div_le_iff", "div_le_iff₀", "NNReal.div_le_iff")]
    [InlineData("Real.rpow_nat_cast", "Real.rpow_natCast", "Real.rpow_intCast")]
    [InlineData("Real.sqrt_eq_iff_sq_eq", "Real.sqrt_eq_iff_eq_sq", "Real.sqrt_eq_iff_mul_self_eq")]
    public void A_mark_or_an_order_is_nearer_than_another_word_or_namespace(string gone, string near, string far) =>
        Assert.True(NearNames.Distance(gone, near) < NearNames.Distance(gone, far));

    [Theory]
    [InlineData("Unknown identifier `dvd_sub'`", "dvd_sub'")]
    [InlineData("unknown constant 'Nat.dvd_sub''", "Nat.dvd_sub'")]
    [InlineData("Unknown identifier `div_le_iff.mpr`", "div_le_iff")]
    [InlineData("linarith failed", null)]
    public void The_missing_name_is_read_from_old_and_new_wordings(string message, string? name) =>
        Assert.Equal(name, NearNames.MissedIn(message));
}
