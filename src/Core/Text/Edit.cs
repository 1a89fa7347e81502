namespace LeanPolish.Core;

/// <summary>Replaces a span by a text. An empty span inserts; an empty text deletes.</summary>
public readonly record struct Edit(ByteSpan Span, string Replacement);
