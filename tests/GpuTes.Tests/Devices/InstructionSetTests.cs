using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GpuTes.Tests.Devices;

public sealed class InstructionSetTests
{
    [Theory]
    [InlineData("DOTNET_EnableAVX512", "AVX-512")]
    [InlineData("DOTNET_EnableAVX2", "AVX")]
    public void The_cpu_suite_passes_with_an_instruction_set_switched_off(string variable, string absent)
    {
        Assert.SkipUnless(
            RuntimeInformation.ProcessArchitecture == Architecture.X64, "These are x86 instruction sets.");
        var devices = Tool.Command("devices");
        var suite = new ProcessStartInfo(
            "dotnet", [typeof(CpuTests).Assembly.Location, "-class", typeof(CpuTests).FullName!]);
        devices.Environment[variable] = suite.Environment[variable] = "0";

        Assert.DoesNotContain(absent, ChildProcess.Run(devices).Succeeded().Output);
        Assert.Matches(
            @"Total: [1-9]\d*, Errors: 0, Failed: 0, Skipped: 0", ChildProcess.Run(suite).Succeeded().Output);
    }
}
