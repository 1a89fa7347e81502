namespace LeanPolish.Core;

/// <summary>Bad usage or input. The message is a sentence naming the file, the line and the remedy.</summary>
public class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static InputException At(string file, long line, string problem, Exception? cause = null) =>
        new($"{file}, line {line}: {problem}", cause);
}
