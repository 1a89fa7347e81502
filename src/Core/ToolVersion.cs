using System.Reflection;

namespace LeanPolish.Core;

/// <summary>The version and source revision of this build, for provenance.</summary>
internal static class ToolVersion
{
    private static readonly string[] Parts = typeof(ToolVersion)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+');

    public static string Number => Parts[0];

    public static string Revision => Parts.Length > 1 ? Parts[1] : "unknown";
}
