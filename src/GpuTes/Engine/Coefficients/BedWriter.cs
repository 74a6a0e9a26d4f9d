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

    /// <summary>
    /// All cells hold the same fluid, even where layers give them unequal heights. So the fluid takes the profile in
    /// equal parts, which keeps its heat exact.
    /// </summary>
    private static void WriteProfile(Column column, in Layout layout, KernelBed bed, Mesh mesh, Curve profile)
    {
        double top = bed.Design.Tank.Height;
        double part = top / layout.Cells;
        for (int cell = 0; cell < layout.Cells; cell++)
        {
            int index = layout.ZoneOf(cell);
            Zone zone = bed.Model.Zones[index];
            double height = bed.CellHeight(mesh, index);
            double fluid = Mean(bed.Fluid.Enthalpy, profile, (layout.Cells - 1 - cell) * part, part);
            double filler = Mean(kelvin => FillerLevels.Enthalpy(zone, kelvin), profile, top - height, height);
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

    private static double Mean(Func<double, double> enthalpy, Curve profile, double floor, double height)
    {
        double slice = height / Slices;
        double sum = 0;
        for (int i = 0; i < Slices; i++)
        {
            sum += enthalpy(profile.IsConstant
                ? profile.At(floor)
                : profile.Integral(floor + i * slice, floor + (i + 1) * slice) / slice);
        }

        return sum / Slices;
    }
}
