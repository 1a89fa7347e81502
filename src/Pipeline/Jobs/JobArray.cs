using System.Text.Json;

namespace LeanPolish.Pipeline;

/// <summary>
/// A folder of numbered tasks. All that is known of their progress is in it, so any process can take over.
/// </summary>
/// <param name="folder">A full path on a file system that the nodes share.</param>
internal sealed class JobArray(string folder)
{
    private const int FormatVersion = 1;

    public string Folder => folder;

    /// <summary>
    /// The name of its jobs. Finding them by name leaves no moment at which a job is submitted but not on record.
    /// </summary>
    public string Name { get; } = $"leanpolish-{Sha256.Of(folder)[..12]}";

    /// <summary>How many tasks there are, or null until all of them have been written.</summary>
    public int? Tasks =>
        File.Exists(PlanPath)
        && JsonSerializer.Deserialize<Plan>(File.ReadAllBytes(PlanPath), Json.Compact)
            is { FormatVersion: FormatVersion } plan
            ? plan.Tasks
            : null;

    /// <summary>
    /// Where its jobs were sent, which the manifest may no longer say; null before the first submission.
    /// </summary>
    internal string? Clusters
    {
        get => File.Exists(ClustersPath) ? File.ReadAllText(ClustersPath) : null;
        set => AtomicFile.WriteText(ClustersPath, value ?? "");
    }

    internal string ScriptPath => Path.Combine(folder, "job.sh");

    private string PlanPath => Path.Combine(folder, "plan.json");

    private string ClustersPath => Path.Combine(folder, "clusters");

    public string FolderOf(int task) => Path.Combine(folder, $"{task}");

    /// <summary>Declares the tasks' folders complete.</summary>
    public void Seal(int tasks) => Json.WriteFile(PlanPath, new Plan(FormatVersion, tasks));

    internal string LogOf(int task) => Path.Combine(folder, $"{task}.log");

    internal List<int> Unfinished() =>
        [.. Enumerable.Range(0, Tasks ?? 0).Where(task => !File.Exists(Path.Combine(FolderOf(task), "done")))];

    /// <summary>
    /// Writes the script that runs a command on one task's folder, and leaves the completion marker if it succeeds.
    /// </summary>
    internal void WriteScript(IEnumerable<string> command) =>
        AtomicFile.WriteText(
            ScriptPath,
            $"""
            #!/bin/sh
            task={Quote(folder)}/"$SLURM_ARRAY_TASK_ID"
            exec >>"$task.log" 2>&1
            cd {Quote(Environment.CurrentDirectory)} && {string.Join(
                ' ',
                command.Select(Quote)
            )} "$task" && : > "$task/done"

            """
        );

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private sealed record Plan(int FormatVersion, int Tasks);
}
