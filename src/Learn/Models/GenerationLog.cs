namespace LeanPolish.Learn;

/// <summary>
/// The file to which each generation is added as it arrives. Closing it puts the lines in a fixed order.
/// </summary>
internal sealed class GenerationLog : IDisposable
{
    private readonly Lock gate = new();
    private readonly string path;
    private readonly SavedGenerations saved;
    private readonly FileStream claim;
    private readonly FileStream stream;

    public GenerationLog(string path)
    {
        this.path = path;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);

        // A second run would replace the file under the first, and lose what that one adds.
        claim = new(
            path + ".lock",
            FileMode.OpenOrCreate,
            FileAccess.Write,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        );
        try
        {
            // A killed run may have left half a line, which is asked for again.
            saved = File.Exists(path) ? SavedGenerations.Read(path, onBadRow: _ => { }) : new();
            saved.ForgetRefusals();
            Json.WriteLines(path, saved.Records);
            stream = new(path, FileMode.Append, FileAccess.Write, FileShare.Read);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public Generation? Find(string promptHash, string index)
    {
        lock (gate)
        {
            return saved.Find(promptHash, index);
        }
    }

    /// <returns>
    /// The generation that the log holds, which is an earlier one if two sites with one prompt raced.
    /// </returns>
    public Generation Add(string promptHash, Generation generation)
    {
        lock (gate)
        {
            if (saved.Add(promptHash, generation))
            {
                Json.WriteLine(stream, SavedGenerations.Record(promptHash, generation));
                stream.Flush();
            }

            return saved.Find(promptHash, generation.Index)!;
        }
    }

    public void Dispose()
    {
        using (claim)
        {
            stream.Dispose();
            Json.WriteLines(path, saved.Records);
        }
    }
}
