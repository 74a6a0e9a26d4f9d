using System.Diagnostics;
using GpuTes.Tests.Results;
using GpuTes.Tests.Runs;

namespace GpuTes.Tests.Cli;

/// <summary>Runs a copy of the script in a checkout of its own, whose project calls the tool under test.</summary>
public sealed class RunSweepScriptTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_script_builds_when_needed_and_passes_on_options_and_the_exit_code()
    {
        Prerequisite.Require(PowerShell("exit 0").ExitCode == 0, "PowerShell is missing: run `dotnet tool restore`.");
        scratch.Write("a checkout/run-sweep.ps1", File.ReadAllText(Checkout.PathOf("run-sweep.ps1")));
        scratch.Write("a checkout/sweeps/hd-efficiency.toml", RockSweep.Text(flows: 2));
        scratch.Write("a checkout/kernels/none.txt", "");
        scratch.Write(
            "a checkout/Directory.Build.props",
            "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>");
        scratch.Write("a checkout/src/GpuTes.Cli/GpuTes.Cli.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
            </Project>
            """);
        scratch.Write("a checkout/src/GpuTes.Cli/Program.cs", $"""
            var tool = System.Diagnostics.Process.Start("dotnet", [@"{Checkout.ToolAssembly}", .. args]);
            tool.WaitForExit();
            return tool.ExitCode;
            """);
        scratch.Write("work/my rock.toml", RockSweep.Text());
        ToolResult Run(string arguments) => PowerShell(
            $"cd '{scratch.PathOf("work")}'; & '../a checkout/run-sweep.ps1' {arguments}; exit $LASTEXITCODE");

        var first = Run("'my rock.toml' --out 'my results' --set porosity=0.3,0.35 --no-report").Succeeded();
        var second = Run("--set porosity=40");

        Assert.Contains("Building", first.Error);
        Assert.Equal(12, Duck.Count(scratch.PathOf("work", "my results"), "beds", "porosity = 0.35"));
        Assert.Equal(2, second.ExitCode);
        Assert.Matches("^--set.*porosity", second.Error);

        scratch.Write("a checkout/src/GpuTes.Cli/Program.cs", "no C#");
        var broken = Run("");

        Assert.Equal(1, broken.ExitCode);
        Assert.Contains("error CS", broken.Error);
    }

    [Fact]
    public void The_script_has_no_syntax_that_is_newer_than_Windows_PowerShell()
    {
        Prerequisite.Require(PowerShell("exit 0").ExitCode == 0, "PowerShell is missing: run `dotnet tool restore`.");

        var tokens = PowerShell(
            "$tokens = $null; $null = [Management.Automation.Language.Parser]::ParseFile("
            + $"'{Checkout.PathOf("run-sweep.ps1")}', [ref]$tokens, [ref]$null); $tokens.Kind -join ' '")
            .Succeeded().Output;

        Assert.Contains("Function", tokens);
        Assert.DoesNotMatch(@"\b(AndAnd|OrOr|Question\w*|Clean)\b", tokens);

        // Windows PowerShell reads a file with no byte-order mark in the local code page.
        Assert.True(System.Text.Ascii.IsValid(File.ReadAllBytes(Checkout.PathOf("run-sweep.ps1"))));
    }

    private static ToolResult PowerShell(string command) => ChildProcess.Run(
        new ProcessStartInfo("dotnet", ["tool", "run", "pwsh", "-NoProfile", "-Command", command])
        {
            WorkingDirectory = Checkout.Root,
            Environment =
            {
                ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
                ["POWERSHELL_UPDATECHECK"] = "Off",

                // A build server would outlive the test, and hold its output open.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = "false",
            },
        });
}
