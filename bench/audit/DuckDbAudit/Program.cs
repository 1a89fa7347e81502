// The paper-level audit as one query. Prints the distinct goals that each pair of shards shares.
// With --read, it only reads the named columns of a table, and prints its rows and their lengths.
using DuckDB.NET.Data;

using var connection = new DuckDBConnection("DataSource=:memory:");
connection.Open();
using var query = connection.CreateCommand();

// The pattern skips single spaces, which need no change; matching those too would handicap DuckDB.
const string Audit = """
    WITH hashes AS MATERIALIZED (
        SELECT DISTINCT parse_filename(parse_dirpath(filename)) AS shard, sha256(trim(regexp_replace(
            coalesce(nullif(goal_type, ''), nullif(goal_state, ''), nullif(goal_pretty, '')), '\s\s+|[\t\n\f\r]', ' ', 'g'))) AS goal
        FROM read_ndjson($files, filename = true, maximum_object_size = 67108864,
            columns = {goal_type: 'VARCHAR', goal_state: 'VARCHAR', goal_pretty: 'VARCHAR'}))
    SELECT concat_ws(' ', a.shard, b.shard, count(*)) FROM hashes a JOIN hashes b USING (goal) GROUP BY a.shard, b.shard
    """;
var (text, files) = args is ["--read", var table, .. var columns]
    ? (
        $"SELECT concat_ws(' ', count(*), {string.Join(", ", columns.Select(column => $"sum(strlen({column}))"))}) FROM read_ndjson($files)",
        table
    )
    : (Audit, Path.Combine(args[0], "*", "*.jsonl.gz"));
query.CommandText = text;
query.Parameters.Add(new DuckDBParameter("files", files));
using var rows = query.ExecuteReader();
while (rows.Read())
{
    Console.WriteLine(rows.GetString(0));
}
