namespace LeanPolish.Core;

/// <summary>The columns from which a table's theorems are read; null where it has none.</summary>
public sealed record TheoremColumns(string? Statement, string? Proof, string? Header, string? Id, string? Split)
{
    private const int SampleRows = 200;

    /// <summary>The column that puts the problem in words.</summary>
    public string? Informal { get; init; }

    public bool HasLean => Statement is not null || Proof is not null;

    /// <summary>Such as <c>statement: formal_statement, id: name</c>.</summary>
    public override string ToString()
    {
        (string Role, string? Name)[] roles =
        [
            ("statement", Statement),
            ("proof", Proof),
            ("header", Header),
            ("id", Id),
            ("informal", Informal),
        ];
        return string.Join(
            ", ",
            roles.Where(role => role.Name is not null).Select(role => $"{role.Role}: {role.Name}")
        );
    }

    /// <summary>Judges by the first rows, since a column called <c>statement</c> or <c>proof</c> may well hold English.</summary>
    internal static TheoremColumns Find(string table, TheoremOptions options)
    {
        var sample = new Sample(table, [.. TableReader.Read(table, _ => { }).Take(SampleRows)]);
        if (sample.Rows.Count == 0)
        {
            // Reading again names the line that is not a row, if there is one.
            _ = TableReader.Read(table).FirstOrDefault();
            throw new InputException($"{table} has no rows. Check that it is the right file.");
        }

        var statement = sample.Named(options.StatementColumn, "--statement-column");
        var proof = sample.Named(options.ProofColumn, "--code-column");
        statement ??= sample
            .Usual(TheoremColumnNames.Statement)
            .Where(name => name != proof)
            .FirstOrDefault(sample.States);
        proof ??= sample.FindProof(statement);
        statement ??= proof is not null && sample.IsChat(proof) ? proof : null;
        var inWords = sample.Usual(TheoremColumnNames.Informal).Where(name => name != statement && name != proof);
        var informal = options.AllowsInformal ? inWords.FirstOrDefault() : null;
        if (statement is null && proof is null && informal is null)
        {
            throw new InputException(
                $"{table}: no column holds Lean theorems. Choose one of {string.Join(", ", sample.Columns)} with --statement-column or --code-column."
            );
        }

        return new(
            statement,
            proof,
            sample.Named(options.HeaderColumn, "--header-column")
                ?? sample.Usual(TheoremColumnNames.Header).FirstOrDefault(),
            sample.Named(options.IdColumn, "--id-column") ?? sample.Usual(TheoremColumnNames.Id).FirstOrDefault(),
            sample.Usual(TheoremColumnNames.Split).FirstOrDefault()
        )
        {
            Informal = informal,
        };
    }

    private sealed record Sample(string Table, List<Row> Rows)
    {
        public List<string> Columns { get; } =
        [.. Rows.SelectMany(row => row.Fields, (_, cell) => cell.Key).Distinct()];

        public IEnumerable<string> Usual(IEnumerable<string> names) =>
            names.SelectMany(name => Columns.Where(column => TheoremColumnNames.Same(name, column)));

        public string? Named(string? name, string flag)
        {
            if (name is null || Columns.Contains(name))
            {
                return name;
            }

            return Usual([name]).FirstOrDefault()
                ?? throw InputException.At(
                    Table,
                    Rows[0].OriginLine,
                    $"the column `{name}` is missing. Choose one of {string.Join(", ", Columns)} with {flag}."
                );
        }

        public bool IsChat(string column) => Rows.Any(row => LeanCell.IsChat(row.Fields[column]));

        public bool States(string column) => Rows.Any(row => Declares(LeanCell.Statement(row.Fields[column])));

        public string? FindProof(string? statement)
        {
            var usual = Usual(TheoremColumnNames.Proof).Where(column => column != statement).ToList();
            var whole = usual.Find(Proves);
            if (whole is not null)
            {
                return whole;
            }

            // What follows a statement has no mark by which to know it, so only the column's name can tell.
            return statement is null
                ? Columns.Find(Proves)
                : usual.Find(column =>
                    !TheoremColumnNames.Same(column, "text") && !TheoremColumnNames.Same(column, "content")
                );
        }

        private static bool Declares(string lean) => LeanOutline.Of(lean).Declarations.Count > 0;

        private bool Proves(string column) =>
            Rows.SelectMany(row => LeanCell.Answers(row.Fields[column]))
                .Any(answer => Declares(LeanBlock.Whole(answer)));
    }
}
