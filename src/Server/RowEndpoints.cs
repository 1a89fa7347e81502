using System.ComponentModel;
using System.Text.Json.Nodes;
using LeanPolish.Engine;

namespace LeanPolish.Server;

internal sealed record VerifyRows(
    [property: Description("Rows with the columns that `repro verify` reads.")] JsonObject[] Rows,
    [property: Description("Seconds for each check by Lean.")] int? Timeout = null,
    [property: Description("Skip a problem's later rows once one has passed.")] bool FirstPass = false
);

internal sealed record PolishRows(
    [property: Description("Rows with the columns that `repro polish` reads.")] JsonObject[] Rows,
    Profile Profile = Profile.Paper,
    bool Fixpoint = false
);

internal sealed record VetRows(
    [property: Description("Rows with the columns that `repro vet` reads.")] JsonObject[] Rows
);

internal sealed record RowsReply<TRow>(IReadOnlyList<TRow> Rows);

/// <summary>The commands over HTTP. A request's rows become a table, so they are read just as a file's are.</summary>
internal sealed class RowEndpoints(LeanService service)
{
    public Task<RowsReply<JsonObject>> VerifyAsync(VerifyRows request, CancellationToken cancel) =>
        WithTableAsync<JsonObject>(request.Rows, async table =>
        {
            var samples = new SampleReader([table], service.Options.Tables, service.Benchmark).Read().ToList();
            var firstPass = request.FirstPass || service.Options.FirstPass;
            await service.JudgeAsync(samples, service.Within(request.Timeout), firstPass, cancel);
            return samples.ConvertAll(sample => sample.ToLine());
        });

    public Task<RowsReply<FindingRow>> VetAsync(VetRows request, CancellationToken cancel) =>
        WithTableAsync<FindingRow>(request.Rows, async table =>
        {
            var statements = Vetter.RowsIn([table], service.Options.Tables).SelectMany(VettedStatement.In).ToList();
            var runner = LeanService.RunnerFor(service.Options.Lean);
            using var places = service.Queue.Admit(statements.Count);
            await service.Pool.ForEachAsync(
                statements,
                (statement, token) => Vetter.ExamineAsync(statement, service.Lean, service.Pool, runner, token),
                cancel
            );
            return
            [
                .. from statement in statements
                from finding in statement.Findings
                select FindingRow.Of(statement, finding, evidenceFile: null) with
                {
                    File = "rows",
                },
            ];
        });

    /// <summary>A request takes one job, and starts a worker of its own.</summary>
    public Task<RowsReply<JsonObject>> PolishAsync(PolishRows request, CancellationToken cancel) =>
        WithTableAsync<JsonObject>(request.Rows, async table =>
        {
            var lean = service.Options.Lean;
            var folder = Path.Combine(Path.GetDirectoryName(table)!, "out");
            var reading = new InputOptions { Tables = service.Options.Tables };
            var options = new PolishOptions
            {
                Profile = request.Profile,
                Fixpoint = request.Fixpoint,
                LeanOptions = lean.LeanOptions,
            };
            var execution = new PolishExecution { ProjectRoot = lean.ProjectRoot, Limits = lean.Limits };

            var inputs = ProofInputs.Find([table], folder, reading);
            using var places = service.Queue.Admit(inputs.Count);
            await service.Pool.UseAsync(
                imports: "polish",
                _ => Polisher.RunAsync(inputs, folder, options, execution, cancel),
                cancel
            );
            return [.. RowReader.Read(ShortenedTables.Write([table], folder, reading)[0]).Select(row => row.Fields)];
        });

    private static async Task<RowsReply<TRow>> WithTableAsync<TRow>(
        JsonObject[] rows,
        Func<string, Task<List<TRow>>> work
    )
    {
        if (rows is [] || rows.Contains(null))
        {
            throw new InputException("`rows` must be a list of one or more objects.");
        }

        using var scratch = new ScratchFolder();
        var table = Path.Combine(scratch.Path, "rows.jsonl");
        try
        {
            File.WriteAllLines(table, rows.Select(row => row.ToJsonString(Json.Compact)));
            return new(await work(table));
        }
        catch (InputException error)
        {
            throw new InputException(error.Message.Replace(table, "`rows`", StringComparison.Ordinal), error);
        }
    }
}
