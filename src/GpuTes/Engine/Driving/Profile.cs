using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>A lane's thermometer readings at one moment, as levels, from the top down.</summary>
internal sealed class Profile(Berth berth)
{
    private readonly double[] fluid = Read(berth, Reading.Fluid);
    private readonly double[] filler = Read(berth, Reading.Filler);
    private readonly double[] liquid = Read(berth, Reading.LiquidFraction);

    /// <summary>Brings march's values to the cells' centres, with the readings of one step later.</summary>
    /// <remarks>
    /// March holds a cell's fluid as it enters, before their exchange; a step later that fluid is in the next cell.
    /// The mean of the two is second order. The filler has by then had the held fluid's share of that exchange.
    /// </remarks>
    /// <param name="atStart">
    /// Whether the phase has only just begun. The later readings would then bring in the inlet too soon, by a gas's
    /// passage or by conduction.
    /// </param>
    public void Centre(bool atStart)
    {
        Job job = berth.Job!;
        double held = job.Bed.Held / (job.Mesh.Cells * berth.Leg.Parcel);
        if (atStart && (!job.Resolution.Shifts || berth.Layout.Has(Effects.FluidConduction)))
        {
            return;
        }

        double[] laterFluid = Read(berth, Reading.Fluid);
        double[] laterFiller = Read(berth, Reading.Filler);
        double[] laterLiquid = Read(berth, Reading.LiquidFraction);
        int outletSlot = job.Bed.Kind == FillerKind.Plain ? Progress.Outlets : Progress.Parcel;
        double outlet = job.Bed.Fluid.Curve.At(berth.Column[outletSlot]);
        for (int cell = 0; cell < fluid.Length; cell++)
        {
            int next = cell + Leg.DirectionOf(berth.Leg.Phase);
            fluid[cell] = (fluid[cell] + (next >= 0 && next < fluid.Length ? laterFluid[next] : outlet)) / 2;
            filler[cell] = double.Lerp(filler[cell], laterFiller[cell], held / 2);
            liquid[cell] = double.Lerp(liquid[cell], laterLiquid[cell], held / 2);
        }
    }

    public ProfileSample ToSample(double time)
    {
        KernelBed bed = berth.Job!.Bed;
        double[] heights = new double[fluid.Length];
        bed.Heights(berth.Job.Mesh, heights);
        return new ProfileSample(
            berth.Recording!.Cycle,
            berth.Recording.Phase,
            time,
            heights,
            BottomUp(fluid, level => Level.Temperature(level, bed.Design.Flow)),
            BottomUp(filler, level => Level.Temperature(level, bed.Design.Flow)),
            bed.Model.Melts ? BottomUp(liquid, fraction => Math.Min(fraction, 1)) : null);
    }

    private static double[] BottomUp(double[] values, Converter<double, double> convert)
    {
        double[] converted = Array.ConvertAll(values, convert);
        Array.Reverse(converted);
        return converted;
    }

    private static double[] Read(Berth berth, int reading)
    {
        double[] values = new double[berth.Layout.Cells];
        for (int cell = 0; cell < values.Length; cell++)
        {
            values[cell] = berth.Column[berth.Layout.Spare + cell * Reading.Size + reading];
        }

        return values;
    }
}
