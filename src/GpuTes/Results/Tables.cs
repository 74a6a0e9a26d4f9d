namespace GpuTes.Results;

/// <summary>The names of the result tables, which are also those of their folders.</summary>
internal static class Tables
{
    public const string Beds = "beds";
    public const string Outlet = "outlet";
    public const string Profiles = "profiles";
    public const string Cycles = "cycles";
    public const string Plant = "plant";

    public static IReadOnlyList<string> All { get; } = [Beds, Outlet, Profiles, Cycles, Plant];
}
