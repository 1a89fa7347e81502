using System.IO.Compression;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>A file that holds theorems: a table, a Lean file, or a zip of Lean files.</summary>
internal sealed partial class TheoremFile
{
    private const int MostOtherSplits = 20;

    private readonly SortedSet<string> otherSplits = new(StringComparer.Ordinal);
    private readonly string name;
    private readonly TheoremOptions options;

    private TheoremFile(string path, string name, TheoremOptions options)
    {
        (Path, this.name, this.options) = (path, name, options);
        if (IsPickle(path))
        {
            throw new InputException(
                $"{path} is a Python pickle, which cannot be read without running code. Save it as JSONL or Parquet."
            );
        }

        if (!HoldsLeanFiles(path))
        {
            Format = TableFormat.Of(path);
            Columns = TheoremColumns.Find(path, options);
        }
    }

    public string Path { get; }

    /// <summary>How the table is stored; null for Lean files.</summary>
    public TableFormat? Format { get; }

    /// <summary>The table's columns that are read; null for Lean files.</summary>
    public TheoremColumns? Columns { get; }

    /// <summary>Values of the split column whose rows were passed over so far. A misspelled one shows up here.</summary>
    public IReadOnlyCollection<string> OtherSplits => otherSplits;

    /// <summary>The file itself, or a folder's Lean files at any depth, or else its tables. In a fixed order.</summary>
    /// <exception cref="InputException">There are none, or a table has no column of Lean.</exception>
    public static IReadOnlyList<TheoremFile> Find(string path, TheoremOptions? options = null)
    {
        options ??= TheoremOptions.Default;
        if (File.Exists(path))
        {
            return [new(path, System.IO.Path.GetFileName(path), options)];
        }

        if (!Directory.Exists(path))
        {
            throw new InputException($"{path} does not exist. Check the path.");
        }

        var files = FilesBelow(path);
        var chosen = files.Exists(IsLean) ? files.FindAll(IsLean) : TablesAmong(files);
        return chosen.Count > 0
            ? chosen.ConvertAll(file => new TheoremFile(file, Folders.Relative(path, file), options))
            : throw new InputException($"{path} holds no rows, no Lean files and no tables. Name the file itself.");
    }

    /// <summary>Whether a file is Lean source or a zip, and so no table.</summary>
    public static bool HoldsLeanFiles(string path) => IsLean(path) || IsZip(path);

    /// <summary>Streams the rows, or the Lean files, in order.</summary>
    public IEnumerable<TheoremRow> Rows()
    {
        if (Columns is not null)
        {
            return TableRows(Columns);
        }

        if (!IsLean(Path))
        {
            return ZippedFiles();
        }

        return IsInSplit(Path) ? [TheoremRow.OfFile(Path, name, TextFile.Read(Path))] : [];
    }

    private static bool IsLean(string path) => path.EndsWith(".lean", StringComparison.OrdinalIgnoreCase);

    private static bool IsPickle(string path) =>
        System.IO.Path.GetExtension(path).ToUpperInvariant() is ".PKL" or ".PICKLE"
        || PackedFile.Head(path) is [0x80, >= 2 and <= 5, ..];

    private static bool IsZip(string path) => PackedFile.Head(path) is [(byte)'P', (byte)'K', 3, 4];

    /// <summary>Hidden folders hold a project's dependencies, and macOS adds files of its own to a zip.</summary>
    private static bool IsOwn(string relative) =>
        !relative.Split('/').Any(part => part is ['.', ..] or "__MACOSX" or "lakefile.lean" or "lake-packages");

    private static List<string> FilesBelow(string folder)
    {
        var entries = new System.IO.Enumeration.FileSystemEnumerable<string>(
            folder,
            (ref entry) => entry.ToSpecifiedFullPath(),
            new() { RecurseSubdirectories = true }
        )
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,

            // A linked folder may lead back to where it stands.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        return [.. entries.Where(file => IsOwn(Folders.Relative(folder, file))).Order(StringComparer.Ordinal)];
    }

    /// <summary>A dataset's folder often holds its rows in two formats, so only the first that is there is read.</summary>
    private static List<string> TablesAmong(List<string> files)
    {
        string[][] formats =
        [
            [".parquet"],
            [".jsonl", ".jsonl.gz", ".ndjson"],
            [".csv", ".csv.gz", ".tsv", ".tsv.gz"],
        ];
        return formats
            .Select(ends =>
                files.FindAll(file => ends.Any(end => file.EndsWith(end, StringComparison.OrdinalIgnoreCase)))
            )
            .FirstOrDefault(tables => tables.Count > 0, []);
    }

    [GeneratedRegex(@"[-_.]")]
    private static partial Regex WordBreak();

    /// <summary>Whether the file's folder is named as the split, or its own name is, as in <c>test-00001.parquet</c>.</summary>
    private bool IsInSplit(string path)
    {
        if (options.Split is null)
        {
            return true;
        }

        var parts = (path == Path ? name : path).Split('/');
        var words = IsLean(path) ? [System.IO.Path.GetFileNameWithoutExtension(path)] : WordBreak().Split(parts[^1]);
        var folder = System.IO.Path.GetFileName(System.IO.Path.GetDirectoryName(path));
        return parts.Concat(words).Append(folder).Contains(options.Split, StringComparer.OrdinalIgnoreCase);
    }

    private IEnumerable<TheoremRow> TableRows(TheoremColumns columns)
    {
        if (columns.Split is null && !IsInSplit(Path))
        {
            return [];
        }

        var scanner = new TableCells.Scanner(columns, options.Header);
        TheoremRow Scan(RawRow raw) => new(scanner.Scan(raw)) { Origin = Path, Line = raw.Line };
        var rows = TableReader.Select(Path, Scan, options.OnBadRow);
        return columns.Split is null || options.Split is null ? rows : rows.Where(IsChosen);
    }

    private bool IsChosen(TheoremRow row)
    {
        var isChosen = row.Split.Equals(options.Split, StringComparison.OrdinalIgnoreCase);
        if (!isChosen && otherSplits.Count < MostOtherSplits)
        {
            otherSplits.Add(row.Split);
        }

        return isChosen;
    }

    private IEnumerable<TheoremRow> ZippedFiles()
    {
        using var zip = Unzipping(() => ZipFile.OpenRead(Path));
        var entries = zip
            .Entries.Select(entry => (Name: entry.FullName.Replace('\\', '/'), Entry: entry))
            .Where(file => IsLean(file.Name) && IsOwn(file.Name.Replace("./", "", StringComparison.Ordinal)))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        if (entries.Count == 0)
        {
            throw new InputException($"{Path} is a zip without Lean files. Unpack it, or export the table as CSV.");
        }

        foreach (var (file, entry) in entries.Where(file => IsInSplit(file.Name)))
        {
            var origin = $"{Path}/{file}";
            yield return TheoremRow.OfFile(origin, file, TextFile.Decode(origin, Unzipping(() => BytesOf(entry))));
        }
    }

    private byte[] BytesOf(ZipArchiveEntry entry)
    {
        if (entry.Length > TextFile.MostBytes)
        {
            throw new InputException(
                $"{Path}/{entry.FullName} holds more than {TextFile.MostBytes >> 20} MiB of text. Remove it from the zip."
            );
        }

        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private T Unzipping<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{Path} is a damaged or truncated zip. Copy or download it again.", error);
        }
    }
}
