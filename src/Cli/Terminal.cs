using System.CommandLine;
using System.Text.Json;
using Spectre.Console;

namespace LeanPolish.Cli;

/// <summary>Results go to standard output; progress and messages go to standard error.</summary>
internal static class Terminal
{
    private static bool Plain => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Prints a command's result as JSON if <c>--json</c> asks for that, and else for a reader.</summary>
    public static void Print<T>(ParseResult parsed, T result, Action<T> forReader)
    {
        if (parsed.WantsJson)
        {
            Console.Out.WriteLine(JsonSerializer.Serialize(result, Json.Indented));
        }
        else
        {
            forReader(result);
        }
    }

    public static void Say(string message) => Console.Error.WriteLine(message);

    /// <summary>Such as "3 pass, 1 fail".</summary>
    public static string Listed(IReadOnlyDictionary<string, int> counts) =>
        counts.Count == 0 ? "none" : string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}"));

    public static void PrintCounts<T>(string kind, string unit, IEnumerable<KeyValuePair<string, T>> counts)
        where T : notnull => PrintTable(counts, (kind, count => count.Key), (unit, count => count.Value));

    public static void PrintTable<T>(IEnumerable<T> rows, params (string Heading, Func<T, object> Cell)[] columns)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Heading)));
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(column => new Text($"{column.Cell(row)}")));
        }

        var console = ConsoleOn(Console.Out, Console.IsOutputRedirected);
        if (Console.IsOutputRedirected)
        {
            // A pipe has no width, and a wrapped cell would break grep.
            console.Profile.Width = 4096;
        }

        console.Write(table);
    }

    /// <summary>
    /// Runs work under a progress bar if standard error is a terminal. The work reports (done, total).
    /// </summary>
    public static async Task<T> WithProgressAsync<T>(string title, Func<Action<int, int>, Task<T>> work)
    {
        if (Console.IsErrorRedirected || Plain)
        {
            return await work((_, _) => { });
        }

        return await ConsoleOn(Console.Error, redirected: false)
            .Progress()
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new ElapsedTimeColumn()
            )
            .StartAsync(context =>
            {
                var bar = context.AddTask(Markup.Escape(title));
                return work((done, total) => Show(bar, done, total));
            });
    }

    /// <summary>The same, for work without a result.</summary>
    public static Task ShowProgressAsync(string title, Func<Action<int, int>, Task> work) =>
        WithProgressAsync(title, async progress =>
        {
            await work(progress);
            return true;
        });

    private static void Show(ProgressTask bar, int done, int total)
    {
        bar.MaxValue = Math.Max(total, 1);
        bar.Value = done;
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool redirected) =>
        AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = redirected || Plain ? AnsiSupport.No : AnsiSupport.Detect,
                Interactive = redirected ? InteractionSupport.No : InteractionSupport.Yes,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
}
