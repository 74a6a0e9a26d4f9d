using Microsoft.Win32.SafeHandles;

namespace GpuTes.Results;

/// <summary>Writes a result folder's files aside, flushes and renames them, so that each is whole or absent.</summary>
internal static class DurableFile
{
    /// <summary>The subfolder for locks and unfinished files.</summary>
    public const string WorkFolder = ".gputes";

    private const string Unfinished = ".tmp";

    public static void Write(string folder, string relativePath, ReadOnlySpan<byte> content)
    {
        string target = Path.Combine(folder, relativePath);
        string aside = Path.Combine(folder, WorkFolder, Guid.NewGuid().ToString("N") + Unfinished);
        Directory.CreateDirectory(Path.GetDirectoryName(aside)!);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        try
        {
            using (SafeFileHandle file = File.OpenHandle(aside, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(file, content, 0);
                RandomAccess.FlushToDisk(file);
            }

            File.Move(aside, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // A limit on file size arrives as the second kind.
            File.Delete(aside);
            throw new IOException($"Could not write {target}: {error.Message.Split(" : ")[0].TrimEnd('.')}.", error);
        }
    }

    /// <summary>Removes what a killed process left. Safe only while no other process works in the folder.</summary>
    public static void RemoveUnfinished(string folder) =>
        Array.ForEach(Directory.GetFiles(Path.Combine(folder, WorkFolder), "*" + Unfinished), File.Delete);
}
