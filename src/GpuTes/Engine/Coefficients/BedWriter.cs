using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using GpuTes.Materials;

namespace GpuTes.Engine;

/// <summary>Puts a bed's materials and its initial state into a lane.</summary>
internal static class BedWriter
{
    /// <summary>A cell takes the mean enthalpy of this many slices, since a melting point may fall inside it.</summary>
    private const int Slices = 16;

    public static void Write(Column column, in Layout layout, KernelBed bed, Mesh mesh)
    {
        BedDesign design = bed.Design;
        bed.Fluid.WriteEntropy(column);
        Shells.Write(column, layout, design.Packing);
        if (bed.Kind != FillerKind.Plain)
        {
            column[BedSlot.Ambient] = Level.Of(design.Tank.Ambient, design.Flow);
            column.Write(BedSlot.FluidCurve, bed.Fluid.Curve.Slots);
            for (int zone = 0; zone < bed.Fillers.Length; zone++)
            {
                bed.Fillers[zone].Write(column, Layout.Zone(zone));
            }
        }

        double top = design.Tank.Height;
        double uniform = design.Operation.StartsHot ? Level.Hot : Level.Cold;
        for (int zone = 0; zone < bed.Fillers.Length; zone++)
        {
            double height = bed.CellHeight(mesh, zone);
            for (int cell = mesh.FirstCellOf(zone), end = mesh.FirstCellOf(zone + 1); cell < end; cell++)
            {
                (double fluid, double filler) = design.Operation.InitialProfile is { } profile
                    ? MeanEnthalpies(bed, bed.Model.Zones[zone], profile, top - height, height)
                    : (uniform, uniform);
                WriteCell(column, layout, cell, fluid, filler);
                top -= height;
            }
        }
    }

    private static void WriteCell(Column column, in Layout layout, int cell, double fluid, double filler)
    {
        int first = layout.Cell(cell);
        column[first] = fluid;
        for (int field = 1; field < layout.SlotsPerCell; field++)
        {
            column[first + field] = field <= layout.Shells ? filler : 0;
        }
    }

    private static (double Fluid, double Filler) MeanEnthalpies(KernelBed bed, Zone zone, Curve profile, double floor, double height)
    {
        double slice = height / Slices;
        double fluid = 0;
        double filler = 0;
        for (int i = 0; i < Slices; i++)
        {
            double temperature = profile.IsConstant
                ? profile.At(floor)
                : profile.Integral(floor + i * slice, floor + (i + 1) * slice) / slice;
            fluid += bed.Fluid.Enthalpy(temperature);
            filler += FillerLevels.Enthalpy(zone, temperature);
        }

        return (fluid / Slices, filler / Slices);
    }
}
