using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.LeanBench;

/// <summary>Rows for each CPU second: warm replay against a plain <c>lean</c> for each row, and against the community REPL.</summary>
internal static partial class ReplayBench
{
    private static readonly ReplayOptions Warm = new() { Mode = ReplayMode.Warm };

    public static async Task RowsAsync(string rowsPath, string root, int count, string? repl)
    {
        var lean = await ReadyLean.NearAsync(root);
        var rows = RowReader
            .Read(rowsPath)
            .Where(row => row.BaseFile == "" && row.GroupId == "")
            .Take(count)
            .Select(row => (Path: Path.Combine(root, row.File), Edit: new Edit(row.Span!.Value, row.Replacement)))
            .ToList();
        var texts = rows.ConvertAll(row => SourceText.Read(row.Path).Splice(row.Edit));
        var warm = await Cpu.OfAsync(async () =>
        {
            using var slot = new WorkerSlot(lean);
            foreach (var file in rows.GroupBy(row => row.Path, row => row.Edit))
            {
                var (verifier, source) = (new EditVerifier(slot, file.Key, Warm), SourceText.Read(file.Key));
                foreach (var edit in file)
                {
                    await verifier.VerifyAsync(source, source.Splice(edit), default);
                }
            }
        });
        var plain = await Cpu.OfAsync(() =>
            Parallel.ForEachAsync(rows.Zip(texts), async (pair, cancel) =>
                await lean.CompileAsync(lean.ModuleAt(pair.First.Path), pair.Second, Warm.Timeout, cancel)
            )
        );
        Console.WriteLine(
            $"{rows.Count} rows of {rows.DistinctBy(row => row.Path).Count()} files. Rows per CPU second: plain {rows.Count / plain:0.00}, warm {rows.Count / warm:0.00} ({plain / warm:0.0} times plain)"
        );
        if (repl is not null)
        {
            var peer = await Cpu.OfAsync(() => ReplAsync(repl, texts));
            Console.WriteLine($"REPL {rows.Count / peer:0.00} (warm is {peer / warm:0.00} times the REPL)");
        }
    }

    /// <summary>Each further row in one large file. The rows put a <c>skip</c> at the start of a theorem's proof.</summary>
    public static async Task LoadedFileAsync(string path)
    {
        var (lean, source) = (await ReadyLean.NearAsync(path), SourceText.Read(path));
        var edited = ProofStart()
            .Matches(source.Text)
            .Select(match => SourceText.From(source.Text.Insert(match.Index + match.Length, "skip\n  ")))
            .ToList();
        var plain = await Cpu.OfAsync(() => lean.CompileAsync(lean.ModuleAt(path), edited[0], Warm.Timeout, default));
        using var slot = new WorkerSlot(lean);
        var verifier = new EditVerifier(slot, path, Warm);
        await verifier.VerifyAsync(source, edited[0], default);
        var (before, passed) = (Cpu.Running(), 0);
        foreach (var text in edited.Skip(1))
        {
            passed += (await verifier.VerifyAsync(source, text, default)).Verdict == Verdict.Pass ? 1 : 0;
        }

        var each = (Cpu.Running() - before) / (edited.Count - 1);
        Console.WriteLine(
            $"{edited.Count - 1} further rows, {passed} passing: {each:0.000} CPU s each, plain {plain:0.0}: {plain / each:0.0} times"
        );
    }

    public static async Task MemoryAsync()
    {
        using var slot = new WorkerSlot(await ReadyLean.NearAsync("."));
        var source = SourceText.From(string.Concat(Enumerable.Range(1, 5).Select(EngineBench.Theorem)));
        var verifier = new EditVerifier(slot, "Memory.lean", Warm);
        for (var row = 1; row <= 2000; row++)
        {
            var edited = source.Text.Replace(
                "spare : 3 ≤ 3 + 1",
                row % 2 == 0 ? $"spare : 3 ≤ 3 + {row}" : $"spare : 3 + {row} ≤ 3",
                StringComparison.Ordinal
            );
            await verifier.VerifyAsync(source, SourceText.From(edited), default);
            if (row is 100 or 500 or 1000 or 2000)
            {
                var worker = File.ReadLines($"/proc/{Cpu.Children().Last()}/status")
                    .First(line => line.StartsWith("RssAnon", StringComparison.Ordinal));
                Console.WriteLine(
                    $"after {row} rows: worker {worker.Split(':')[1].Trim()}, tool {GC.GetTotalMemory(forceFullCollection: true) >> 10} kB"
                );
            }
        }
    }

    /// <summary>Imports once, then sends each whole edited text on that environment.</summary>
    private static async Task ReplAsync(string program, List<SourceText> texts)
    {
        using var repl = Process.Start(
            new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        var replies = repl.StandardOutput.ReadToEndAsync();
        var imports = new JsonObject
        {
            ["cmd"] = string.Join('\n', Header.Of(texts[0]).Imports.Select(name => $"import {name}")),
        };
        foreach (
            var request in texts
                .Select(text => new JsonObject { ["cmd"] = Import().Replace(text.Text, ""), ["env"] = 0 })
                .Prepend(imports)
        )
        {
            await repl.StandardInput.WriteAsync($"{request.ToJsonString(Json.Compact)}\n\n");
        }

        repl.StandardInput.Close();
        await repl.WaitForExitAsync();
        if (Regex.Count(await replies, "\"env\":") != texts.Count + 1)
        {
            throw new InvalidOperationException("The REPL did not answer every request.");
        }
    }

    [GeneratedRegex(@"^(theorem|lemma) .*(\n    .*)* := by\n  (?=\w)", RegexOptions.Multiline)]
    private static partial Regex ProofStart();

    [GeneratedRegex("^import .*$", RegexOptions.Multiline)]
    private static partial Regex Import();
}
