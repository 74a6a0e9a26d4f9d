using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// In standby a lid cools a thin skin at the top of the bed, which could stop a plant's discharge for good while the
/// tank is full. Where the top twentieth is hot enough on the whole, it is flushed out before the cut-off counts.
/// </summary>
internal sealed class LidSkin(Berth berth)
{
    private const double Depth = 0.05;

    private bool wasTried;

    /// <summary>J that the fluid has yet to carry through, between cold and hot.</summary>
    public double ToFlush { get; set; }

    /// <summary>A charge renews the top.</summary>
    public void Forget() => (wasTried, ToFlush) = (false, 0);

    /// <summary>
    /// Starts the flush, at most once between two charges. The host's copy of the state must be current.
    /// </summary>
    public bool TryFlush()
    {
        BedModel model = berth.Job!.Bed.Model;
        if (wasTried || model.Design.Tank.LidU == 0 || !(Excess(model.Cutoff(Phase.Discharge)!.Value) > 0))
        {
            return false;
        }

        (wasTried, ToFlush) = (true, Depth * model.Capacity);
        return true;
    }

    /// <summary>J that the filler at the top holds above a temperature.</summary>
    private double Excess(double temperature)
    {
        (KernelBed bed, Mesh mesh, Layout layout) = (berth.Job!.Bed, berth.Job.Mesh, berth.Layout);
        double excess = 0;
        double depthLeft = Depth;
        for (int cell = 0; depthLeft > 0; cell++)
        {
            int index = layout.ZoneOf(cell);
            Zone zone = bed.Model.Zones[index];
            double depth = Math.Min(zone.Fraction / mesh.CellsOf(index), depthLeft);
            double threshold = FillerLevels.Enthalpy(zone, temperature);
            for (int shell = 0; shell < layout.Shells; shell++)
            {
                double above = berth.Column[layout.Cell(cell) + CellSlot.Filler + shell] - threshold;
                double volume = berth.Column[layout.Shell(shell) + ShellSlot.Volume];
                excess += above * volume * bed.Capacity(index) * depth / zone.Fraction;
            }

            depthLeft -= depth;
        }

        return excess;
    }
}
