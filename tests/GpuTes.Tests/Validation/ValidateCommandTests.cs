using GpuTes.Cli;
using GpuTes.Cli.Commands;
using GpuTes.Devices;
using GpuTes.Validation;

namespace GpuTes.Tests.Validation;

public sealed class ValidateCommandTests
{
    [Fact]
    public void A_miss_is_named_and_fails_the_command()
    {
        var good = Check.All[0];
        var bad = good with { Effect = "Too strict", Limit = 1e-12 };
        using var device = new CpuDevice(2);
        using var output = new StringWriter();
        using var terminal = new Terminal(output, TextWriter.Null, TestContext.Current.CancellationToken);

        var exitCode = ValidateCommand.Validate(terminal, [device], [good, bad]);

        Assert.Equal(1, exitCode);
        Assert.Matches($@"{good.Effect} .* ok\s", output.ToString());
        Assert.Matches("Too strict .* FAILED", output.ToString());
        Assert.Contains("cpu FAILED 1 of 2 checks", output.ToString());
    }

    [Fact]
    public void An_unknown_device_is_bad_input() => Assert.Equal(2, Tool.Run("validate", "--device", "abacus").ExitCode);
}
