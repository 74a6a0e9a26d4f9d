using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using GpuTes.Materials;

namespace GpuTes.Validation;

/// <summary>Small beds that between them take every branch of a kernel that a feature switches on.</summary>
internal static class SelfCheckBeds
{
    private const double Gas = 1e-3;
    private const double Liquid = 0.3;

    private static readonly Filler Wax = new("wax", 2000, new Curve([400, 700], [800, 1200]), 2)
    {
        Melting = new Melting(ScaledBed.Temperature(0.6), 150e3, 10, 1300, 2),
    };

    public static IEnumerable<BedDesign> For(KernelKind kernel)
    {
        IEnumerable<BedDesign> designs = kernel.Variant switch
        {
            Variant.PlainMarch => [.. InCycles(Bed(Gas)), .. InCycles(Bed(Liquid))],
            Variant.PlainUpwind => InCycles(WithUpwind(Bed(Liquid))),
            _ =>
            [
                .. InCycles(Lossy(Gas)),
                .. OfEachFiller(Lossy(Liquid)),
                .. OfEachWall(Lossy(Gas)),
                .. InSeries(Lossy(Gas)),
            ],
        };
        Precision precision = kernel.IsDouble ? Precision.Double : Precision.Single;
        return designs.Select(design => design with { Solver = design.Solver with { Precision = precision } });
    }

    private static BedDesign Bed(double heldShare) =>
        ScaledBed.Design(ntu: 12, heldShare, charge: 1.1, discharge: 0.9) with { Solver = new() { Cells = 16 } };

    private static BedDesign WithUpwind(BedDesign bed) =>
        bed with { Solver = bed.Solver with { Scheme = Scheme.Upwind } };

    private static BedDesign Lossy(double heldShare)
    {
        BedDesign bed = Bed(heldShare);
        return bed with
        {
            Tank = bed.Tank with { WallU = 4, LidU = 6 },
            Operation = bed.Operation with { StandbyTime = ScaledBed.Transit / 4 },
            Model = bed.Model with { AxialConduction = true, AxialConductivity = 12 },
        };
    }

    private static IEnumerable<BedDesign> InCycles(BedDesign bed)
    {
        Operation operation = bed.Operation;
        yield return bed with
        {
            Operation = operation with { Cycles = 2, ChargeCutoff = ScaledBed.Temperature(0.4) },
            Output = new() { OutletPoints = 4, ProfilePoints = 2, CycleTable = true, RecordsAllCycles = true },
        };

        // The search's tolerance is out of reach, so that rounding cannot change its number of cycles.
        yield return bed with
        {
            Operation = operation with { ChargeTime = 0.4 * ScaledBed.Transit, Cycles = null, MaxCycles = 3 },
        };

        // Under error control, one solve's state passes through the log to the next, and repeats are skipped.
        SolverOptions controlled =
            bed.Solver with { Cells = bed.Solver.Scheme == Scheme.March ? null : 16, Tolerance = 0.05 };
        yield return bed with { Operation = operation with { Cycles = null }, Solver = controlled };
        yield return bed with
        {
            Operation = operation with { ChargeTime = 4 * ScaledBed.Transit, Cycles = 5 },
            Solver = controlled,
        };
        yield return bed with { Operation = operation with { StartsHot = true, Cycles = 3 } };
        yield return bed with
        {
            Operation = operation with { InitialProfile = new Curve([0, 2], [ScaledBed.Cold, ScaledBed.Hot]) },
        };
    }

    private static IEnumerable<BedDesign> OfEachFiller(BedDesign bed)
    {
        yield return WithUpwind(bed);
        yield return bed with { Top = new Layer(Wax, 0.3), Bottom = new Layer(Wax, 0.3) };
        yield return bed with { Bottom = new Layer(Wax, 0.4), Model = bed.Model with { VariableProperties = true } };
        yield return bed with { Filler = Wax, Model = bed.Model with { Particle = ParticleModel.Resolved } };
        yield return bed with { Filler = Filler.None, Packing = bed.Packing with { Porosity = 1 } };
    }

    private static IEnumerable<BedDesign> OfEachWall(BedDesign bed)
    {
        Sheet insulation = new(new Filler("insulation", 100, 800, 0.2), Thickness: 0.03);
        yield return bed with { Tank = bed.Tank with { WallHeatCapacity = 9000, WallFilm = 50 } };
        yield return bed with
        {
            Tank = bed.Tank with { WallU = 0, LidU = 0, Insulation = insulation },
            Packing = bed.Packing with { Emissivity = 0.8, FilmCoefficient = null },
            Model = bed.Model with { AxialConductivity = null, VariableProperties = true },
        };
    }

    private static IEnumerable<BedDesign> InSeries(BedDesign bed)
    {
        double[] times = [.. Enumerable.Range(0, 5).Select(row => 0.4 * ScaledBed.Transit * row)];
        double flow = bed.Flow.MassFlow;
        double power = flow * ScaledBed.SpecificHeat * ScaledBed.Span;
        Schedule schedule = new(
            times, [flow, flow / 2, 0, -flow], [ScaledBed.Hot, ScaledBed.Hot, ScaledBed.Cold, ScaledBed.Cold]);
        PowerSeries series = new(times, [power, power, 0, 0], [0, 0.3 * power, 0.3 * power, 0.2 * power]);
        yield return bed with { Operation = bed.Operation with { Schedule = schedule } };

        // The flow in these tunnels is turbulent at first, and then laminar.
        yield return bed with
        {
            Packing = new Packing(PackingKind.Tunnels, Porosity: 0.4, Size: 0.2),
            Operation = bed.Operation with { Schedule = schedule },
        };
        yield return bed with
        {
            Operation = bed.Operation with { Plant = new Plant(series) },
            Output = new() { PlantTable = true },
        };
        Heater heater = new(power / 2) { BuyBelow = 2, Heating = Heating.Inside };
        Plant heated = new(series with { Prices = [1, 1, 3, 1] }) { SupplyScale = 0, Heater = heater };
        yield return bed with { Operation = bed.Operation with { Plant = heated } };
    }
}
