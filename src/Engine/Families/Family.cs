namespace LeanPolish.Engine;

/// <summary>The flags that switch families off.</summary>
internal enum SkipFlag
{
    None,
    Phase1,
    L2,
    DeadCode,
    Cleanup,
}

/// <summary>A kind of edit. A family keeps no state, so profiles and workers share it.</summary>
internal abstract class Family(SkipFlag flag)
{
    public bool IsOn(PolishOptions options) =>
        flag switch
        {
            SkipFlag.Phase1 => !options.SkipPhase1,
            SkipFlag.L2 => !options.SkipL2,
            SkipFlag.DeadCode => !options.SkipDeadCode,
            SkipFlag.Cleanup => !options.SkipCleanup,
            _ => true,
        };
}
