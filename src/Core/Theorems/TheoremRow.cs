using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>A whole Lean text, or why there is none.</summary>
/// <param name="Text">Header, statement and proof; empty if there is a problem.</param>
/// <param name="Problem">Such as "the cell `code` is empty"; null if there is a text.</param>
public sealed record ProofText(string Text, string? Problem = null)
{
    /// <summary>The answer as its cell has it, without any fence; empty if there is none.</summary>
    public string Code { get; init; } = "";
}

/// <summary>A row of a table of theorems, or a Lean file. Cells are decoded when first asked for.</summary>
public sealed class TheoremRow
{
    private readonly TableCells? cells;
    private readonly string fileText = "";

    internal TheoremRow(TableCells cells) => this.cells = cells;

    internal TheoremRow(string fileText) => this.fileText = fileText;

    /// <summary>The table or the Lean file, for messages. A file in a zip is named as if the zip were a folder.</summary>
    public required string Origin { get; init; }

    /// <summary>The row's line in the table, or its position if the format has no lines; 1 for a Lean file.</summary>
    public required long Line { get; init; }

    /// <summary>A Lean file's path from the folder or zip that was named; null for a table's row.</summary>
    public string? File { get; init; }

    /// <summary>The value of the id column; null if there is none.</summary>
    public string? Id => cells?.Id is { Length: > 0 } id ? id : null;

    /// <summary>The value of the split column; empty if there is none.</summary>
    public string Split => cells?.Split ?? "";

    /// <summary>The Lean of the statement column, without <see cref="Header"/>; empty if there is none.</summary>
    public string Statement => field ??= cells?.Statement() ?? "";

    /// <summary>The problem in words; empty if the row has no column for that.</summary>
    public string Informal => field ??= cells?.Informal ?? "";

    /// <summary>Whether its table has no column of Lean.</summary>
    public bool IsOnlyInformal => cells is { Columns.HasLean: false };

    /// <summary>What goes before <see cref="Statement"/> to make it a Lean file.</summary>
    public string Header => cells is null ? "" : ProofAssembly.HeaderFor(Statement, cells.Header, cells.DefaultHeader);

    /// <summary>
    /// The header and the statement. Null if the table has no statements, and empty if this row lacks one.
    /// </summary>
    public string? StatedText =>
        cells?.Columns.Statement is null ? null
        : Statement == "" ? ""
        : Header + Statement;

    /// <summary>Whether it is a Lean file on the user's disk, and so trusted as a build trusts it.</summary>
    public bool IsOwnFile =>
        File is not null
        && Origin.EndsWith(".lean", StringComparison.OrdinalIgnoreCase)
        && System.IO.File.Exists(Origin);

    /// <summary>Whether the proof cell holds a list, so that what is written back for it should be a list too.</summary>
    public bool HasProofList => cells?.Proof() is { } cell && LeanCell.IsList(cell);

    /// <summary>One for each proof in the row, and never none. Without a proof column it is the statement as it stands.</summary>
    public IReadOnlyList<ProofText> Proofs =>
        field ??= cells is null ? [new(fileText) { Code = fileText }] : ProofsOf(cells);

    /// <summary>Why <see cref="Theorems"/> is empty.</summary>
    public string WhyNoTheorem =>
        IsOnlyInformal ? $"the cell `{cells!.Columns.Informal}` is empty"
        : cells is { StatementIsEmpty: true, Columns.Statement: { } column } ? $"the cell `{column}` is empty"
        : Proofs[0].Problem ?? "it holds no Lean theorem";

    /// <summary>A table's row as JSON.</summary>
    internal ReadOnlySpan<byte> Json => cells?.Bytes;

    /// <param name="origin">What messages call the file.</param>
    /// <param name="name">What outputs call it.</param>
    /// <param name="text">Its content.</param>
    /// <param name="line">The line in the origin, if that is a file of rows that names the Lean file.</param>
    public static TheoremRow OfFile(string origin, string name, string text, long line = 1) =>
        new(text.Replace("\r\n", "\n", StringComparison.Ordinal))
        {
            Origin = origin,
            Line = line,
            File = name,
        };

    /// <summary>What the row states: the problems of its statement cell, or else those of its proofs, each once.</summary>
    public List<StatedTheorem> Theorems()
    {
        var stated = Statement.Length > 0 ? StatedTheorem.In(this, Header, Statement) : [];
        return stated.Count > 0
            ? stated
            :
            [
                .. Proofs
                    .SelectMany(proof => StatedTheorem.In(this, "", proof.Text))
                    .DistinctBy(theorem => (theorem.Command.Statement, File is null ? 0 : theorem.Line)),
            ];
    }

    /// <summary>The values of all its columns of ids, <see cref="Id"/> first.</summary>
    public IEnumerable<string> Ids()
    {
        var fields = cells?.Columns.OtherIds is [_, ..] ? Fields() : null;
        var others = cells?.Columns.OtherIds.Select(column => LeanCell.TextOf(fields![column]).Trim()) ?? [];
        return others.Prepend(Id ?? "").Where(id => id != "").Distinct();
    }

    /// <summary>What goes before an answer in this row: nothing, if it has imports of its own.</summary>
    public string HeaderFor(string answer)
    {
        if (cells is null)
        {
            return "";
        }

        var header = cells.Header.Length > 0 ? cells.Header : ProofAssembly.PreambleOf(Statement);
        return ProofAssembly.HeaderFor(LeanBlock.Whole(answer), header, cells.DefaultHeader);
    }

    /// <summary>A new copy of every column, in order. A Lean file has <c>file</c> and <c>code</c>.</summary>
    public JsonObject Fields()
    {
        if (cells is null)
        {
            return new() { ["file"] = File, ["code"] = fileText };
        }

        RawRow row = new(Origin, Line, cells.Bytes, RowLimits.Default.Nesting);
        return RowReader.Parse([row], raw => raw.Parse(), onBadRow: null).Single().Fields;
    }

    /// <summary>A table's row as it was read, for <see cref="TableWriter"/>; null for a Lean file.</summary>
    public Row? Source() => cells is null ? null : new(Fields()) { Origin = Origin, OriginLine = Line };

    /// <summary>As <see cref="Fields"/>, with only this one of a list of proofs in its cell.</summary>
    public JsonObject FieldsOf(int proof)
    {
        var fields = Fields();
        if (HasProofList)
        {
            fields[cells!.Columns.Proof!] = LeanCell.Answers(cells.Proof())[proof];
        }

        return fields;
    }

    private List<ProofText> ProofsOf(TableCells row)
    {
        if (row.Columns.Proof is { } column)
        {
            return LeanCell.Answers(row.Proof()).ConvertAll(answer => Assemble(row, column, answer));
        }

        return [Statement.Length > 0 ? new(Header + Statement) : Lacking(row.Columns.Statement, row.StatementIsEmpty)];
    }

    private ProofText Assemble(TableCells row, string column, string answer)
    {
        if (LeanBlock.Last(answer) is not { } block)
        {
            return new("", $"the block of Lean in the cell `{column}` is cut off");
        }

        // Python's harnesses write None for a sample without code.
        if (block.Trim() is "" or "None")
        {
            return Lacking(column, isEmpty: true);
        }

        if (Statement.Length > 0 && ProofAssembly.IsContinuation(block))
        {
            return new(Header + ProofAssembly.Forms(Statement, block).First()) { Code = block };
        }

        if (!ProofAssembly.Declares(block))
        {
            return Lacking(column, isEmpty: false) with { Code = block };
        }

        var whole = HeaderFor(block) + LeanBlock.Whole(block);
        var text = ContextMerge.Of(Statement, whole, command => !ContextMerge.IsSetting(command));
        return new(text) { Code = block };
    }

    private static ProofText Lacking(string? column, bool isEmpty) =>
        new("", isEmpty ? $"the cell `{column}` is empty" : $"the cell `{column}` holds no Lean theorem");
}
