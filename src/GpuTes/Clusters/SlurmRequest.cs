using System.Text.RegularExpressions;

namespace GpuTes.Clusters;

/// <summary>What each job asks of Slurm. Null leaves the choice to the cluster.</summary>
internal sealed partial record SlurmRequest(
    string? Partition, string? Account, string? TimeLimit, string? Memory, int? Cpus, int? Gpus)
{
    /// <summary>The options for sbatch. It has its own rules for quoting, so only plain words pass.</summary>
    public IEnumerable<string> Options()
    {
        string?[] options =
        [
            Checked("--partition", Partition, NamePattern(), "a name such as gpu"),
            Checked("--account", Account, NamePattern(), "a name such as solar-lab"),
            Checked("--time", TimeLimit, TimePattern(), "minutes, h:min:s or days-hours, such as 8:00:00"),
            Checked("--mem", Memory, MemoryPattern(), "a size such as 2G"),
            Cpus is null ? null : $"--cpus-per-task={Cpus}",
            Gpus is null or 0 ? null : $"--gres=gpu:{Gpus}",
        ];
        return options.OfType<string>();
    }

    private static string? Checked(string option, string? value, Regex pattern, string expected) =>
        value is null ? null
        : pattern.IsMatch(value) ? $"{option}={value}"
        : throw new InputException($"{option} \"{value}\" must be {expected}.");

    [GeneratedRegex(@"\A[A-Za-z0-9_.,@+-]+\z")]
    private static partial Regex NamePattern();

    [GeneratedRegex(@"\A([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex TimePattern();

    [GeneratedRegex(@"\A[0-9]+[KMGTkmgt]?\z")]
    private static partial Regex MemoryPattern();
}
