using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace GpuTes.Reports.Figures;

/// <summary>Writes a picture as an 8-bit true-colour PNG that knows its size in print.</summary>
internal static class Png
{
    private const double InchesPerMetre = 1 / 0.0254;

    public static void Write(Stream file, Picture picture, int dotsPerInch)
    {
        const byte BitsPerChannel = 8, TrueColour = 2, PerMetre = 1, NoFilter = 0;
        using MemoryStream rows = new();
        using (ZLibStream deflate = new(rows, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            foreach (ReadOnlyMemory<byte> row in picture.Rows())
            {
                deflate.WriteByte(NoFilter);
                deflate.Write(row.Span);
            }
        }

        byte[] size = [.. BigEndian(picture.Bounds.Width), .. BigEndian(picture.Bounds.Height)];
        byte[] density = BigEndian((int)Math.Round(dotsPerInch * InchesPerMetre));
        file.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        Chunk(file, [.. "IHDR"u8, .. size, BitsPerChannel, TrueColour, 0, 0, 0]);
        Chunk(file, [.. "pHYs"u8, .. density, .. density, PerMetre]);
        Chunk(file, [.. "IDAT"u8, .. rows.ToArray()]);
        Chunk(file, [.. "IEND"u8]);
    }

    private static void Chunk(Stream file, byte[] nameAndData)
    {
        file.Write(BigEndian(nameAndData.Length - 4));
        file.Write(nameAndData);
        file.Write(BigEndian((int)Crc32.HashToUInt32(nameAndData)));
    }

    private static byte[] BigEndian(int value)
    {
        byte[] bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
