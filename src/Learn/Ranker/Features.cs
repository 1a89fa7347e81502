namespace LeanPolish.Learn;

/// <summary>Named numbers that describe a candidate. One that is absent counts as zero.</summary>
internal sealed class Features : Dictionary<string, float>
{
    public void Flag(string name, bool value)
    {
        if (value)
        {
            this[name] = 1;
        }
    }

    /// <summary>Yes is 1 and no is -1, which leaves zero for a question that does not arise.</summary>
    public void Answer(string name, bool? value) =>
        this[name] = value switch
        {
            true => 1,
            false => -1,
            null => 0,
        };

    public void Tally(string prefix, IEnumerable<string> words)
    {
        foreach (var word in words)
        {
            this[prefix + word] = this.GetValueOrDefault(prefix + word) + 1;
        }
    }
}
