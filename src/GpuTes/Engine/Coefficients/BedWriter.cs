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

        if (design.Operation.InitialProfile is { } profile)
        {
            WriteProfile(column, layout, bed, mesh, profile);
        }
        else
        {
            double level = design.Operation.StartsHot ? Level.Hot : Level.Cold;
            WriteCells(column, layout, 0, layout.Cells, level, level);
        }
    }

    private static void WriteProfile(Column column, in Layout layout, KernelBed bed, Mesh mesh, Curve profile)
    {
        double top = bed.Design.Tank.Height;
        for (int cell = 0; cell < layout.Cells; cell++)
        {
            int zone = layout.ZoneOf(cell);
            double height = bed.CellHeight(mesh, zone);
            (double fluid, double filler) = MeanEnthalpies(bed, bed.Model.Zones[zone], profile, top - height, height);
            WriteCells(column, layout, cell, 1, fluid, filler);
            top -= height;
        }
    }

    private static void WriteCells(Column column, in Layout layout, int first, int count, double fluid, double filler)
    {
        for (int field = 0; field < layout.SlotsPerCell; field++)
        {
            double value = field == CellSlot.Fluid ? fluid : field <= layout.Shells ? filler : 0;
            column.Fill(layout.Cell(first) + field, layout.SlotsPerCell, count, value);
        }
    }

    private static (double Fluid, double Filler) MeanEnthalpies(
        KernelBed bed, Zone zone, Curve profile, double floor, double height)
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
