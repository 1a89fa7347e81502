namespace LeanPolish.Core;

/// <summary>A column is in version 2 data pages of a kind that would be misread.</summary>
internal sealed class UnreadablePageException : Exception;
