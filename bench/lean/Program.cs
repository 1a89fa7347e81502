using LeanPolish.LeanBench;

switch (args)
{
    case ["sample", var proofs, var count, var folder]:
        await Sample.CopyAsync(proofs, int.Parse(count, null), folder);
        return 0;
    case ["scaling"]:
        await EngineBench.ScalingAsync();
        return 0;
    case ["replay", var rows, var root, var count, .. var repl]:
        await ReplayBench.RowsAsync(rows, root, int.Parse(count, null), repl.FirstOrDefault());
        return 0;
    case ["loaded", var file]:
        await ReplayBench.LoadedFileAsync(file);
        return 0;
    case ["memory"]:
        await ReplayBench.MemoryAsync();
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: sample PROOFS COUNT FOLDER | scaling | replay ROWS ROOT COUNT [REPL] | loaded FILE | memory. Linux only; see docs/benchmarks.md."
        );
        return 2;
}
