using System.Diagnostics;
using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Reference;
using GpuTes.Runs;
using GpuTes.Solver;
using GpuTes.Validation;
using static GpuTes.Benchmarks.Bench;

namespace GpuTes.Benchmarks;

/// <summary>What a bed costs, and how wrong it is, under each scheme. One thread, with all its lanes at work.</summary>
internal static class SchemeBenchmarks
{
    private const int OutletPoints = 41;

    private static readonly KernelSolver Cpu = KernelSolver.OnCpu(threads: 1);

    public static void PerBed(Bench bench)
    {
        var march = SecondsPerBed(Speedometer.Plain);
        var upwind = SecondsPerBed(Speedometer.Plain with { Solver = new() { Scheme = Scheme.Upwind } });
        Console.WriteLine($"- an air bed through one cycle: march {Time(march)}, upwind on 100 cells {Time(upwind)}");
        bench.AtLeast("march over upwind", upwind / march, 1000);

        var brief = Speedometer.Plain with { Solver = new() { Cells = 64 } };
        var lengthy = brief with { Operation = new Operation(800 * Units.Hour, 800 * Units.Hour) };
        var apart = (SecondsPerBed(brief) + SecondsPerBed(lengthy)) / 2;
        bench.AtMost("8 h and 800 h beds in turn, over each kind alone", SecondsPerBed(brief, lengthy) / apart, 1.1);
    }

    public static void ErrorAgainstTime(Bench _)
    {
        var air = StudyBeds.AirAndRock(cycles: 1);
        (string Name, BedDesign Design)[] beds =
        [
            ("air", air with { Operation = new Operation(6 * Units.Hour, 0) }),
            ("water", StudyBeds.WaterAndSpheres(new Filler("granite", 2600, 820, 2.8), ParticleModel.Lumped)),
        ];
        SolverOptions[] solvers =
        [
            .. new[] { 25, 100, 400 }.Select(cells => new SolverOptions { Scheme = Scheme.Upwind, Cells = cells }),
            .. new[] { 1e-2, 1e-3, 1e-4 }.Select(tolerance => new SolverOptions { Tolerance = tolerance }),
        ];
        Header("bed", "scheme", "cells", "steps", "largest outlet error", "time a bed");
        foreach (var (name, plain) in beds)
        {
            foreach (var solver in solvers)
            {
                var design = plain with { Solver = solver, Output = new() { OutletPoints = OutletPoints } };
                var bed = new BedModel(design);
                var (seconds, solution) = Timed(design);
                var error = Discrepancy.Between(bed, solution, ExactCycles.Solve(bed)).Outlet;
                var scheme = solver.Scheme == Scheme.Upwind ? "upwind" : $"march, tolerance {solver.Tolerance:0e0}";
                Row(
                    $"{name}, NTU {bed.Ntu(bed.DesignFlow):F0}",
                    scheme,
                    solution.Cells,
                    $"{solution.Steps:N0}",
                    $"{error:0.0e0}",
                    Time(seconds));
            }
        }
    }

    private static string Time(double seconds) => seconds < 1e-3 ? $"{seconds * 1e6:G3} µs" : $"{seconds * 1e3:G3} ms";

    private static double SecondsPerBed(params BedDesign[] designs) => Timed(designs).Seconds;

    /// <summary>The time a bed of the quickest solve, and that very solve's first solution.</summary>
    private static (double Seconds, BedSolution Solution) Timed(params BedDesign[] designs)
    {
        var count = designs[0].Solver.Scheme == Scheme.Upwind ? Cpu.Lanes : 64 * Cpu.Lanes;
        BedModel[] beds = [.. Enumerable.Range(0, count).Select(bed => new BedModel(designs[bed % designs.Length]))];
        var solves = new List<(double Seconds, BedSolution Solution)>();

        // The first solve may have to compile its kernel.
        for (var clock = Stopwatch.StartNew(); solves.Count < 2 || clock.Elapsed < 2 * Sample;)
        {
            var start = Stopwatch.GetTimestamp();
            var solutions = Cpu.Solve(beds, CancellationToken.None);
            solves.Add((Stopwatch.GetElapsedTime(start).TotalSeconds / count, solutions[0]));
        }

        return solves.MinBy(solve => solve.Seconds);
    }
}
