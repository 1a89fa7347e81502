using LeanPolish.Cli;

return await Repro.RunAsync(args);
