namespace LeanPolish.Replay;

/// <summary>Compiles the worker in a folder, and leaves out the optional parts that this Lean refuses.</summary>
/// <param name="toolchain">The user's Lean.</param>
/// <param name="folder">An empty folder.</param>
/// <param name="earlier">A build by the same toolchain, whose unchanged modules are copied.</param>
internal sealed class WorkerCompiler(Toolchain toolchain, string folder, string? earlier)
{
    private readonly Dictionary<string, string?> environment = new(toolchain.Variables) { ["LEAN_PATH"] = folder };
    private readonly HashSet<string> copied = [];

    // For each module that was tried, Lean's objection, or null if it compiled.
    private readonly Dictionary<string, string?> objections = [];

    /// <returns>The parts that are left out, each with Lean's objection.</returns>
    /// <exception cref="WorkerUnavailableException">The core does not compile.</exception>
    public async Task<Dictionary<string, string>> BuildAsync(WorkerSources sources, CancellationToken cancel)
    {
        var missing = new Dictionary<string, string>();
        foreach (var part in sources.Parts.ToList())
        {
            if (await ObjectionToAsync(sources, WorkerSources.ModuleOf(part), cancel) is { } objection)
            {
                missing[part] = objection;
                sources = sources.Without(part);
            }
        }

        if (await ObjectionToAsync(sources, WorkerSources.Main, cancel) is { } fatal)
        {
            throw new WorkerUnavailableException($"The worker does not build on Lean {toolchain.Version} ({fatal}).");
        }

        await LinkAsync([.. sources.InImportOrder(WorkerSources.Main)], cancel);
        return missing;
    }

    private async Task<string?> ObjectionToAsync(WorkerSources sources, string root, CancellationToken cancel)
    {
        foreach (var module in sources.InImportOrder(root))
        {
            if (!objections.TryGetValue(module, out var objection))
            {
                objection = TryCopy(sources, module) ? null : await CompileAsync(sources, module, cancel);
                objections[module] = objection;
            }

            if (objection is not null)
            {
                return objection;
            }
        }

        return null;
    }

    private bool TryCopy(WorkerSources sources, string module)
    {
        var old = earlier is null ? "" : Path.Combine(earlier, module);
        var isSame = File.Exists($"{old}.olean") && File.ReadAllText($"{old}.lean") == sources.Texts[module];
        if (!isSame || !sources.ImportsOf(module).All(copied.Contains))
        {
            return false;
        }

        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(old)!, $"{Path.GetFileName(old)}.*"))
        {
            AtomicFile.WriteBytes(Path.Combine(folder, Path.GetRelativePath(earlier!, file)), File.ReadAllBytes(file));
        }

        return copied.Add(module);
    }

    private async Task<string?> CompileAsync(WorkerSources sources, string module, CancellationToken cancel)
    {
        AtomicFile.WriteText(Path.Combine(folder, $"{module}.lean"), sources.Texts[module]);

        string[] arguments = ["-o", $"{module}.olean", "-c", $"{module}.c", $"{module}.lean"];
        var result = await Programs.RunAsync(toolchain.Program("lean"), arguments, folder, cancel, environment);
        var complaint = result.IsSuccess ? null : Programs.Complaint(result);

        // The build is kept for good, so it must not lack a part by accident.
        cancel.ThrowIfCancellationRequested();
        return complaint is not null && WorkerLostException.ShowsAccident(result.ExitCode, complaint)
            ? throw new MissingToolException("Lean was stopped while it built the worker. Run this again.")
            : complaint;
    }

    /// <summary>Without a working C compiler there is no executable, and the modules are interpreted.</summary>
    private async Task LinkAsync(List<string> modules, CancellationToken cancel)
    {
        var leanc = toolchain.Program("leanc");
        if (!File.Exists(leanc) || OperatingSystem.IsWindows())
        {
            return;
        }

        Task CompileAsync(params string[] arguments) =>
            Programs.RunAsync(leanc, arguments, folder, cancel, environment);
        foreach (var module in modules.Where(module => !File.Exists(Path.Combine(folder, $"{module}.o"))))
        {
            await CompileAsync("-O0", "-DNDEBUG", "-c", "-o", $"{module}.o", $"{module}.c");
        }

        // Imported tactics run in Lean's interpreter, which looks up Lean's own functions in the executable.
        await CompileAsync(["-rdynamic", "-o", "worker", .. modules.Select(module => $"{module}.o")]);
    }
}
