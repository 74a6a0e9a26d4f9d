using System.Diagnostics;
using System.IO.Hashing;
using System.Text.Json;
using System.Text.Json.Serialization;
using GpuTes.Beds;
using GpuTes.Reference;

namespace GpuTes.Benchmarks.Search;

/// <param name="Seconds">What the solve took when it was first made.</param>
internal sealed record ReferenceAnswer(BedSolution Solution, double Seconds);

/// <summary>Reference solutions on disk, which hold for as long as the bed and the reference solver stay.</summary>
internal sealed class ReferenceCache
{
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        IncludeFields = true,
    };

    /// <summary>Outside the checkout, so that all of a user's checkouts share it.</summary>
    public string Folder { get; } = Directory.CreateDirectory(Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create),
        "gputes-search",
        HashOfSolver())).FullName;

    /// <param name="maxWork">As <see cref="ReferenceSolver.MaxWork"/>.</param>
    public ReferenceAnswer Solve(BedModel bed, double maxWork)
    {
        var path = Path.Combine(Folder, $"{BedKey.Of(bed)}-{maxWork:0.#e0}.json");
        if (!File.Exists(path))
        {
            var clock = Stopwatch.StartNew();
            var solution = new ReferenceSolver(bed, CancellationToken.None) { MaxWork = maxWork }.Solve();
            var answer = new ReferenceAnswer(solution, clock.Elapsed.TotalSeconds);
            var aside = $"{path}.{Guid.NewGuid():N}";
            File.WriteAllBytes(aside, JsonSerializer.SerializeToUtf8Bytes(answer, Json));
            File.Move(aside, path, overwrite: true);
        }

        return JsonSerializer.Deserialize<ReferenceAnswer>(File.ReadAllBytes(path), Json)!;
    }

    /// <summary>
    /// Of the solver's sources, which the build embeds. Its assembly would not do, since that holds the engine too.
    /// </summary>
    private static string HashOfSolver()
    {
        var assembly = typeof(ReferenceCache).Assembly;
        var names = assembly.GetManifestResourceNames();
        if (!names.Contains($"{nameof(ReferenceSolver)}.cs"))
        {
            throw new InputException("The reference solver has moved. Update its path in GpuTes.Benchmarks.csproj.");
        }

        var hash = new XxHash3();
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            using var source = assembly.GetManifestResourceStream(name)!;
            hash.Append(source);
        }

        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }
}
