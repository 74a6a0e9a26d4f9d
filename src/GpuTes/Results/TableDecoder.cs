using System.Buffers;
using Parquet;
using Parquet.Schema;

namespace GpuTes.Results;

/// <summary>Reads chosen columns of a Parquet file that <see cref="TableEncoder"/> wrote.</summary>
internal static class TableDecoder
{
    /// <summary>Off the caller's synchronisation context, on which waiting for Parquet.Net could deadlock.</summary>
    public static List<ResultRows> Read(string path, IReadOnlyList<ResultColumn> columns) =>
        Task.Run(() => ReadAsync(path, columns)).GetAwaiter().GetResult();

    private static async Task<List<ResultRows>> ReadAsync(string path, IReadOnlyList<ResultColumn> columns)
    {
        await using BlockingFile file = new(path);
        await using ParquetReader reader = await ParquetReader.CreateAsync(file);
        Dictionary<string, DataField> fields = reader.Schema.DataFields.ToDictionary(field => field.Name);
        List<ResultRows> groups = [];
        foreach (ParquetRowGroupReader group in reader.RowGroups)
        {
            ResultRows rows = new(columns, (int)group.RowCount);
            for (int i = 0; i < columns.Count; i++)
            {
                int column = i;
                DataField field = fields[columns[i].Name];
                await (columns[i].Kind switch
                {
                    ColumnKind.Integer => ReadAsync<long>(group, field, rows, i, value => value),
                    ColumnKind.Flag => ReadAsync<bool>(group, field, rows, i, value => value ? 1 : 0),
                    ColumnKind.Text =>
                        ReadAsync<ReadOnlyMemory<char>>(group, field, rows, i, text => rows.CodeOf(column, text.Span)),
                    _ => ReadAsync<double>(group, field, rows, i, value => value),
                });
            }

            groups.Add(rows);
        }

        return groups;
    }

    private static async Task ReadAsync<T>(
        ParquetRowGroupReader group, DataField field, ResultRows rows, int column, Func<T, double> cellOf)
        where T : struct
    {
        T[] values = ArrayPool<T>.Shared.Rent(rows.Count);
        int[] levels = ArrayPool<int>.Shared.Rent(rows.Count);
        await group.ReadRawAsync(field, values.AsMemory(0, rows.Count), levels.AsMemory(0, rows.Count), null);
        Scatter(values, levels, rows.Cells(column), cellOf);
        ArrayPool<T>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(levels);
    }

    private static void Scatter<T>(T[] values, int[] levels, Span<double> cells, Func<T, double> cellOf)
    {
        int present = 0;
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = levels[row] == 0 ? double.NaN : cellOf(values[present++]);
        }
    }

    /// <summary>Ends each read at once. The caller waits anyway, so handing it to another thread only costs.</summary>
    private sealed class BlockingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read)
    {
        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellation) =>
            Task.FromResult(Read(buffer, offset, count));

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation = default) =>
            new(Read(buffer.Span));
    }
}
