namespace GpuTes.Tests;

/// <summary>
/// Something optional that a test needs. Users get a skip with the reason; CI has it all, and fails without.
/// </summary>
internal static class Prerequisite
{
    public static void Require(bool present, string whatIsMissing)
    {
        if (present)
        {
            return;
        }

        Assert.False(Environment.GetEnvironmentVariable("GPUTES_REQUIRE_ALL") == "1", whatIsMissing);
        Assert.Skip(whatIsMissing);
    }

    /// <summary>The full path of the first of these programs that is on the PATH.</summary>
    public static string Program(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var found = names
            .SelectMany(name => folders.Select(folder =>
                Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
            .FirstOrDefault(File.Exists);
        Require(found is not null, $"{names[0]} is not on the PATH.");
        return found!;
    }

    /// <summary>
    /// A file of published data, which the project may not redistribute. Skips even in CI where there is no such
    /// folder.
    /// </summary>
    public static string ReferenceData(params string[] parts)
    {
        var folder = Environment.GetEnvironmentVariable("GPUTES_REFERENCE_DATA");
        Assert.SkipWhen(
            string.IsNullOrEmpty(folder), "GPUTES_REFERENCE_DATA does not name a folder of published data.");
        var path = Path.Combine([folder, .. parts]);
        Require(File.Exists(path), $"{path} does not exist.");
        return path;
    }
}
