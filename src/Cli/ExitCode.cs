namespace LeanPolish.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int MissingTool = 3;
    public const int Interrupted = 130;
}
