using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Follows how far each cell of a lane swings, from the thermometers at the ends of a cycle's phases.
/// </summary>
internal sealed class Survey(Column column, Layout layout)
{
    private const double ActiveSwing = 0.5;

    private Swing[] temperatures = [];
    private Swing[] liquidFractions = [];
    private bool hasBegun;

    /// <summary>Of the thermocline after the latest charge, in metres.</summary>
    public double? Thickness { get; private set; }

    public double ColdestFluid { get; private set; }

    public void Reset() => (hasBegun, Thickness, ColdestFluid) = (false, null, Level.Hot);

    /// <summary>Takes in the thermometers, which have just been read.</summary>
    public void Observe(Job job, bool afterCharge)
    {
        bool melts = layout.Has(Effects.Melting);
        if (temperatures.Length == 0)
        {
            (temperatures, liquidFractions) = (new Swing[layout.Cells], new Swing[melts ? layout.Cells : 0]);
        }

        double coldest = ColdestFluid;
        for (int cell = 0; cell < temperatures.Length; cell++)
        {
            int reading = layout.Spare + cell * Reading.Size;
            coldest = double.MinNative(coldest, column[reading + Reading.Fluid]);
            temperatures[cell].Reach(column[reading + Reading.Filler], hasBegun);
            if (melts)
            {
                liquidFractions[cell].Reach(column[reading + Reading.LiquidFraction], hasBegun);
            }
        }

        (hasBegun, ColdestFluid) = (true, coldest);
        Thickness = afterCharge ? MeasureThermocline(job) : Thickness;
    }

    /// <summary>
    /// The share of the filler's volume that swings by over half the span, linear between cell centres.
    /// </summary>
    public double ActiveFraction(Job job)
    {
        double active = 0;
        for (int zone = 0; zone < job.Bed.Fillers.Length; zone++)
        {
            ReadOnlySpan<Swing> cells = temperatures.AsSpan(job.Mesh.FirstCellOf(zone), job.Mesh.CellsOf(zone));
            double count = (ShareAbove(cells[0].Size, cells[0].Size) + ShareAbove(cells[^1].Size, cells[^1].Size)) / 2;
            for (int cell = 1; cell < cells.Length; cell++)
            {
                count += ShareAbove(cells[cell - 1].Size, cells[cell].Size);
            }

            active += job.Bed.Model.Zones[zone].Fraction * count / cells.Length;
        }

        return active;
    }

    public double? MeltedFraction(Job job)
    {
        double melted = 0;
        double meltable = 0;
        for (int index = 0; index < job.Bed.Fillers.Length; index++)
        {
            Zone zone = job.Bed.Model.Zones[index];
            if (zone.Filler.Melting is not null)
            {
                meltable += zone.Mass;
                foreach (Swing swing in liquidFractions.AsSpan(job.Mesh.FirstCellOf(index), job.Mesh.CellsOf(index)))
                {
                    melted += zone.Mass * swing.Size / job.Mesh.CellsOf(index);
                }
            }
        }

        return meltable > 0 ? Math.Min(melted / meltable, 1) : null;
    }

    private static double ShareAbove(double from, double to) => (from > ActiveSwing, to > ActiveSwing) switch
    {
        (true, true) => 1,
        (false, false) => 0,
        _ => (Math.Max(from, to) - ActiveSwing) / Math.Abs(to - from),
    };

    private double MeasureThermocline(Job job)
    {
        const int MostOnStack = 512;
        int cells = layout.Cells;
        Span<double> heights = cells <= MostOnStack ? stackalloc double[cells] : new double[cells];
        Span<double> theta = cells <= MostOnStack ? stackalloc double[cells] : new double[cells];
        job.Bed.Heights(job.Mesh, heights);
        for (int cell = 0; cell < cells; cell++)
        {
            theta[cells - 1 - cell] = column[layout.Spare + cell * Reading.Size + Reading.Fluid] - Level.Cold;
        }

        return Thermocline.Thickness(heights, theta, job.Bed.Design.Tank.Height);
    }

    private struct Swing
    {
        private double least;
        private double most;

        public readonly double Size => most - least;

        public void Reach(double value, bool hasBegun) =>
            (least, most) = hasBegun ? (double.MinNative(least, value), double.MaxNative(most, value)) : (value, value);
    }
}
