using System.Collections.Concurrent;
using System.Text.Json;

namespace LeanPolish.Replay;

/// <summary>
/// What Lean has answered about one file, written down as it comes. A run that was stopped reads its way back
/// to where it was, and so ends with the bytes of one that was never stopped.
/// </summary>
internal sealed class AnswerJournal : IDisposable
{
    private readonly ConcurrentDictionary<string, string> earlier = [];
    private readonly Lock writing = new();
    private readonly StreamWriter writer;
    private readonly string setting;

    /// <param name="path">The journal's file.</param>
    /// <param name="setting">Stands for all that decides the answers, beside the text and the question.</param>
    public AnswerJournal(string path, string setting)
    {
        this.setting = setting;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var stream = new FileStream(
            path,
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete
        );
        using (var reader = new StreamReader(stream, leaveOpen: true))
        {
            while (reader.ReadLine() is { } line)
            {
                Recall(line);
            }
        }

        writer = new(stream) { AutoFlush = true };

        // A kill may have cut the last line short.
        writer.Write('\n');
    }

    public void Dispose() => writer.Dispose();

    internal async Task<TAnswer> AnswerAsync<TAnswer>(SourceText text, object question, Func<Task<TAnswer>> ask)
    {
        var key = Sha256.OfParts(setting, text.Hash, JsonSerializer.Serialize(question, Json.Compact));
        if (earlier.TryRemove(key, out var known))
        {
            return JsonSerializer.Deserialize<TAnswer>(known, Json.Compact)!;
        }

        var answer = await ask();
        var json = JsonSerializer.Serialize(answer, Json.Compact);
        Append($"{key} {json.Length} {json}\n");
        return answer;
    }

    /// <summary>Two workers may share a file.</summary>
    private void Append(string line)
    {
        lock (writing)
        {
            writer.Write(line);
        }
    }

    private void Recall(string line)
    {
        if (line.Split(' ', 3) is [var key, var length, var json] && length == $"{json.Length}")
        {
            earlier.TryAdd(key, json);
        }
    }
}
