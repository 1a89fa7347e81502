using System.Text.Json;
using Spectre.Console;

namespace LeanPolish.Cli;

/// <summary>Results go to standard output; progress and messages go to standard error.</summary>
internal static class Terminal
{
    private static bool Plain => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static void PrintJson<T>(T value) => Console.Out.WriteLine(JsonSerializer.Serialize(value, Json.Indented));

    public static void Say(string message) => Console.Error.WriteLine(message);

    public static void PrintTable(IEnumerable<string> columns, IEnumerable<IEnumerable<object>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(new Text(column)));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell.ToString() ?? "")));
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
