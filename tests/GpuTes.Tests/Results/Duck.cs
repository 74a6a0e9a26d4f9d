using DuckDB.NET.Data;

namespace GpuTes.Tests.Results;

/// <summary>Reads result folders with DuckDB, which shares no code with the writer.</summary>
internal static class Duck
{
    public static string Files(string folder, string table) =>
        "'" + Path.Combine(folder, table, "*.parquet").Replace("'", "''", StringComparison.Ordinal) + "'";

    public static List<object?[]> Query(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var rows = new List<object?[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader[i])]);
        }

        return rows;
    }

    public static T Scalar<T>(string sql) => (T)Query(sql).Single()[0]!;

    public static long Count(string folder, string table, string where = "true") =>
        Scalar<long>($"SELECT count(*) FROM {Files(folder, table)} WHERE {where}");

    /// <summary>Each table has the same rows in both folders, to the bit, and each as often.</summary>
    public static void AssertSameRows(string expected, string actual, params string[] tables)
    {
        foreach (var table in tables)
        {
            Assert.Equal(Count(expected, table), Count(actual, table));
            Assert.Equal(0, Scalar<long>(
                $"SELECT count(*) FROM (FROM {Files(expected, table)} EXCEPT ALL FROM {Files(actual, table)})"));
        }
    }
}
