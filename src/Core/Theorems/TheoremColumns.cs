namespace LeanPolish.Core;

/// <summary>The columns from which a table's theorems are read; null where it has none.</summary>
internal sealed record TheoremColumns(string? Statement, string? Proof, string? Header, string? Id, string? Split)
{
    private const int SampleRows = 200;

    /// <summary>The column that puts the problem in words.</summary>
    public string? Informal { get; init; }

    public bool HasLean => Statement is not null || Proof is not null;

    /// <summary>Read in the rows whose <see cref="Proof"/> is empty.</summary>
    public string? OtherProof { get; init; }

    /// <summary>Further columns that may name a row's problem.</summary>
    public IReadOnlyList<string> OtherIds { get; init; } = [];

    /// <summary>Such as <c>statement: formal_statement, id: name</c>.</summary>
    public override string ToString()
    {
        (string Role, string? Name)[] roles =
        [
            ("statement", Statement),
            ("proof", OtherProof is null ? Proof : $"{Proof} or else {OtherProof}"),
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
        statement ??= sample.FindStatement(proof);
        proof ??= sample.FindProof(statement);
        statement ??= proof is not null && sample.IsChat(proof) && sample.States(proof) ? proof : null;
        statement ??= proof is null ? null : sample.FindUnreadStatement(proof);
        var inWords = sample.Usual(TheoremColumnNames.Informal).Where(name => name != statement && name != proof);
        var informal = options.AllowsInformal ? inWords.FirstOrDefault() : null;
        if (proof is null && ((statement is null && informal is null) || options.NeedsProofs))
        {
            var (lacking, flags) = statement is null
                ? ("Lean theorems", "--statement-column or --code-column")
                : ("proofs", "--code-column");
            throw new InputException(
                $"{table}: no column holds {lacking}. Choose one of {string.Join(", ", sample.Columns)} with {flags}."
            );
        }

        var header = sample.Named(options.HeaderColumn, "--header-column");
        var ids = sample.Named(options.IdColumn, "--id-column") is { } id ? [id] : sample.Usual(TheoremColumnNames.Id);
        var isNumina = options.ProofColumn is null && proof == "formal_proof";
        return new(
            statement,
            proof,
            header ?? sample.Usual(TheoremColumnNames.Header).FirstOrDefault(),
            ids.FirstOrDefault(),
            sample.Usual(TheoremColumnNames.Split).FirstOrDefault()
        )
        {
            Informal = informal,
            OtherProof = isNumina ? sample.Usual([TheoremColumnNames.GroundTruth]).FirstOrDefault() : null,
            OtherIds = [.. ids.Skip(1)],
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

        public string? FindStatement(string? proof)
        {
            var stated = Usual(TheoremColumnNames.Statement)
                .FirstOrDefault(column => column != proof && States(column));
            return stated
                ?? Usual(TheoremColumnNames.StatementOrProof)
                    .FirstOrDefault(column =>
                        column != proof && IsLeftOpen(column) && (proof ?? FindProof(column)) is not null
                    );
        }

        /// <summary>A column that should hold statements, though no row of the sample has one.</summary>
        public string? FindUnreadStatement(string proof)
        {
            var empty = Usual(["statement"]).Where(IsEmpty);
            var garbled = Usual(TheoremColumnNames.Statement)
                .Where(column => Rows.Any(row => AsksForProof(row, column)));
            var promising = Usual(TheoremColumnNames.FormalStatement).Concat(empty).Concat(garbled);
            return promising.FirstOrDefault(column => column != proof);
        }

        public string? FindProof(string? statement)
        {
            var usual = Usual(TheoremColumnNames.Proof).Where(column => column != statement).ToList();
            var whole = usual.Find(Proves);
            if (whole is not null || statement is null)
            {
                return whole ?? Columns.Find(Proves);
            }

            // What follows a statement has no mark by which to know it, so only the column's name can tell.
            var named = usual.Except(Usual(["text", "content"])).OrderBy(IsEmpty);
            var others = Columns
                .Except(Usual([.. TheoremColumnNames.Statement, .. TheoremColumnNames.Header]))
                .Where(column => column != statement);
            return named.Concat(others.Where(column => Proves(column) && !IsLeftOpen(column))).FirstOrDefault();
        }

        private static string Text(Row row, string column) => LeanCell.TextOf(row.Fields[column]);

        private static bool AsksForProof(Row row, string column) =>
            Text(row, column).Contains(":= by", StringComparison.Ordinal);

        private bool IsEmpty(string column) => Rows.All(row => Text(row, column).Trim() == "");

        public bool States(string column) =>
            Rows.Any(row => LeanOutline.Of(LeanCell.Statement(row.Fields[column])).Declarations.Count > 0);

        private bool Proves(string column) =>
            Rows.SelectMany(row => LeanCell.Answers(row.Fields[column])).Any(ProofAssembly.Declares);

        private bool IsLeftOpen(string column)
        {
            var outlines = Rows.Select(row => LeanOutline.Of(LeanCell.Statement(row.Fields[column])));
            var theorems = outlines.SelectMany(outline => outline.Declarations.TakeLast(1)).ToList();
            return theorems.Count > 0 && theorems.TrueForAll(theorem => theorem.IsOpen);
        }
    }
}
