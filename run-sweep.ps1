#Requires -Version 5.1
<#
.SYNOPSIS
Builds gputes if its sources have changed, and runs a sweep.

.DESCRIPTION
Every argument goes on to `gputes run`, and its exit code comes back. Paths are relative to the current folder.
With no sweep, it runs sweeps/hd-efficiency.toml.

.EXAMPLE
./run-sweep.ps1 sweeps/ten-fillers.toml --device cpu --set porosity=0.35,0.4
#>

# There is no param block, since PowerShell would take --out and its like for the script's own parameters.
$project = Join-Path $PSScriptRoot 'src/GpuTes.Cli'
$output = Join-Path $PSScriptRoot 'artifacts/bin/GpuTes.Cli/release'
$tool = Join-Path $output 'GpuTes.Cli.dll'
$stamp = Join-Path $output 'run-sweep.stamp'

# The tool's exit code is an answer, not an error of this script.
$PSNativeCommandUseErrorActionPreference = $false

function Test-BuildIsCurrent {
    if (-not ((Test-Path -LiteralPath $tool) -and (Test-Path -LiteralPath $stamp))) {
        return $false
    }

    # A folder's own time shows a file that was deleted from it.
    $folders = 'src', 'kernels', 'sweeps' | ForEach-Object { Join-Path $PSScriptRoot $_ }
    $sources = @(Get-ChildItem -LiteralPath $folders -Recurse)
    $sources += Get-ChildItem -LiteralPath $PSScriptRoot -Filter '*.props'
    $built = [IO.File]::GetLastWriteTimeUtc($stamp)
    return -not ($sources | Where-Object { $_.LastWriteTimeUtc -gt $built })
}

if (-not (Get-Command dotnet -ErrorAction SilentlyContinue)) {
    [Console]::Error.WriteLine('dotnet is not on the PATH. Install the .NET 10 SDK from https://dot.net.')
    exit 1
}

if (-not (Test-BuildIsCurrent)) {
    [Console]::Error.WriteLine('Building gputes.')
    $buildOutput = & dotnet build $project --configuration Release --verbosity quiet --nologo
    if ($LASTEXITCODE -ne 0) {
        [Console]::Error.WriteLine($buildOutput -join [Environment]::NewLine)
        exit 1
    }

    [IO.File]::WriteAllText($stamp, 'The time of this file is that of the last build.')
}

# PowerShell turns an unquoted a,b into an array, which has to be one argument again.
$arguments = @($args | ForEach-Object { $_ -join ',' })
$namesSweep = $arguments | Where-Object { $_ -like '*.toml' }
if (-not $namesSweep -and ($arguments.Count -eq 0 -or $arguments[0].StartsWith('-'))) {
    $arguments = @(Join-Path $PSScriptRoot 'sweeps/hd-efficiency.toml') + $arguments
}

& dotnet $tool run @arguments
exit $LASTEXITCODE
